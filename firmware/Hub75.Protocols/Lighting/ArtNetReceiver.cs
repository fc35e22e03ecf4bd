using System;
using Hub75.Config;
using Hub75.Protocols.Discovery;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Lighting;

/// <summary>Art-Net: ArtDmx, ArtSync and ArtPoll.</summary>
internal sealed class ArtNetReceiver : FrameReceiver
{
    // "Art-Net\0", read natively and so little-endian.
    private const long Magic = 0x0074654E_2D747241;

    private const int OpPoll = 0x2000;
    private const int OpDmx = 0x5000;
    private const int OpSync = 0x5200;

    private const int OpcodeAt = 8;
    private const int SequenceAt = 12;
    private const int UniverseAt = 14;
    private const int LengthAt = 16;
    private const int DataAt = 18;
    private const int ShortestPacket = 14;

    private readonly UniverseAssembler _assembler;
    private readonly ArtPollReplies _replies;

    public ArtNetReceiver(Arbiter arbiter, Identity identity, UniverseConfig config)
        : base(arbiter, OpcodeAt + 1)
    {
        int count = UniverseAssembler.CountFor(arbiter.Sink.PixelCount, config.Channels);
        int[] layout = { DataAt, UniverseAt, -2, config.FirstUniverse, config.Channels, LengthAt, 0, UniverseAssembler.MaxChannels, SequenceAt, 0xFF, 0, 0, 0, count };
        Assembler = _assembler = new UniverseAssembler(arbiter, Source.ArtNet, config, layout, Checks());
        _replies = new ArtPollReplies(identity, _assembler.First, _assembler.Count);
    }

    public override bool HasTimer => base.HasTimer || _replies.AreOwed;

    public string? Misfit => _assembler.DescribeMisfit("artnet");

    protected override void Handle(IDatagramPort port, byte[] packet, int length, long now)
    {
        if (!Arbiter.Admits(port.Sender))
        {
            return;
        }

        if (length < ShortestPacket || BitConverter.ToInt64(packet, 0) != Magic)
        {
            Arbiter.Drops.Count(Drop.Malformed);
            return;
        }

        // Other opcodes are the everyday talk of other nodes, and no fault.
        int opcode = packet[OpcodeAt] | (packet[OpcodeAt + 1] << 8);
        if (opcode == OpDmx)
        {
            TakeData(port, packet, length, now);
        }
        else if (opcode == OpSync && Arbiter.IsOwner(Source.ArtNet, port.Sender))
        {
            _assembler.Sync(now);
        }
        else if (opcode == OpPoll)
        {
            _replies.Begin(port);
        }
    }

    protected override void Quiet(IDatagramPort port, long now)
    {
        _assembler.Quiet(now);
        _replies.Continue(port);
    }

    private static int[] Checks()
    {
        int[] checks = new int[OpcodeAt + 3];
        for (int at = 0; at < OpcodeAt; at++)
        {
            checks[at] = PacketRule.Check(at, (int)(Magic >> (8 * at)) & 0xFF);
        }

        checks[OpcodeAt] = PacketRule.Check(OpcodeAt, 0);
        checks[OpcodeAt + 1] = PacketRule.Check(OpcodeAt + 1, OpDmx >> 8);
        checks[OpcodeAt + 2] = PacketRule.Check(UniverseAt + 1, 0, 0x80);
        return checks;
    }

    private void TakeData(IDatagramPort port, byte[] packet, int length, long now)
    {
        int count = Wire.Read16(packet, LengthAt);

        // Hyperion and HyperHDR make an odd length even, and do not send the byte that they add.
        packet[UniverseAt + 1] &= 0x7F;
        int universe = packet[UniverseAt] | (packet[UniverseAt + 1] << 8);
        count -= count > 0 && DataAt + count == length + 1 && (count % 3 == 1 || _assembler.ReachesEnd(universe, count - 1)) ? 1 : 0;
        if (count > UniverseAssembler.MaxChannels || DataAt + count > length)
        {
            Arbiter.Drops.Count(Drop.Malformed);
            return;
        }

        int index = _assembler.IndexOf(universe);
        if (index < 0 || !Claim(Source.ArtNet, port, packet, now))
        {
            return;
        }

        // 0 means "no sequence", though xLights and WLED also count through it. The same number again is a duplicate
        // only within a frame: nothing obliges a sender to change it.
        int sequence = packet[SequenceAt];
        int lateness = sequence == 0 || _assembler.LastSequence(index) == 0 ? -1 : _assembler.Lateness(index, sequence, now);
        if (lateness > 0 || (lateness == 0 && _assembler.IsPending(index)))
        {
            Arbiter.Drops.Count(Drop.Sequence);
            return;
        }

        _assembler.Put(port.Handle, PacketRule.FirstSource, index, packet, count, now);
    }
}
