using System;
using Hub75.Config;
using Hub75.Protocols.Discovery;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Lighting;

/// <summary>Art-Net: ArtDmx, ArtSync and ArtPoll.</summary>
internal sealed class ArtNetReceiver : DatagramReceiver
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
    private const int MaxChannels = 512;

    private readonly Arbiter _arbiter;
    private readonly UniverseAssembler _assembler;
    private readonly ArtPollReplies _replies;

    public ArtNetReceiver(Arbiter arbiter, Identity identity, UniverseConfig config)
    {
        _arbiter = arbiter;
        _assembler = new UniverseAssembler(arbiter, config);
        _replies = new ArtPollReplies(identity, _assembler.First, _assembler.Count);
    }

    protected override void Handle(IDatagramPort port, byte[] packet, int length, long now)
    {
        if (!_arbiter.Admits(port.Sender))
        {
            return;
        }

        if (length < ShortestPacket || BitConverter.ToInt64(packet, 0) != Magic)
        {
            _arbiter.Drops.Count(Drop.Malformed);
            return;
        }

        // Other opcodes are the everyday talk of other nodes, and no fault.
        int opcode = packet[OpcodeAt] | (packet[OpcodeAt + 1] << 8);
        if (opcode == OpDmx)
        {
            TakeData(port.Sender, packet, length, now);
        }
        else if (opcode == OpSync && _arbiter.IsOwner(Source.ArtNet, port.Sender))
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

    private void TakeData(int sender, byte[] packet, int length, long now)
    {
        int count = Wire.Read16(packet, LengthAt);
        if (count > MaxChannels || DataAt + count > length)
        {
            _arbiter.Drops.Count(Drop.Malformed);
            return;
        }

        int index = _assembler.IndexOf(packet[UniverseAt] | ((packet[UniverseAt + 1] & 0x7F) << 8));
        if (index < 0 || !_arbiter.Claim(Source.ArtNet, sender, now))
        {
            return;
        }

        // 0 means "no sequence", though xLights and WLED also count through it. The same number again is a duplicate
        // only within a frame: nothing obliges a sender to change it.
        int sequence = packet[SequenceAt];
        int lateness = sequence == 0 || _assembler.LastSequence(index) == 0 ? -1 : _assembler.Lateness(index, sequence, now);
        if (lateness > 0 || (lateness == 0 && _assembler.IsPending(index)))
        {
            _arbiter.Drops.Count(Drop.Sequence);
            return;
        }

        _assembler.Put(index, sequence, packet, DataAt, count, now);
    }
}
