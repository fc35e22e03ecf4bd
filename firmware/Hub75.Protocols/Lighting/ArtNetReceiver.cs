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

    // Art-Net has no sources: a sender is an address.
    private const int OnlySource = 1;

    private readonly UniverseAssembler _assembler;
    private readonly ArtPollReplies _replies;

    public ArtNetReceiver(Arbiter arbiter, Identity identity, UniverseConfig config)
        : base(arbiter, OpcodeAt + 1)
    {
        const byte Unused = 0x80;
        int[] layout = { DataAt, UniverseAt, -2, config.FirstUniverse, config.Channels, LengthAt, 0, UniverseAssembler.MaxChannels, SequenceAt, 0xFF, 0, 0, 0 };
        byte[] mask = { 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0, 0, Unused, 0, 0 };
        Assembler = _assembler = new UniverseAssembler(arbiter, config, layout, mask);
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

        _assembler.Put(port.Handle, OnlySource, index, packet, count, now);
    }
}
