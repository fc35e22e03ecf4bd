using System;
using Hub75.Config;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Lighting;

/// <summary>Streaming ACN (ANSI E1.31). Each universe follows one source: the one of highest priority, or else the first.</summary>
internal sealed class SacnReceiver : DatagramReceiver
{
    public const int SourceLostMs = 2500;

    private const int RootVectorAt = 18;
    private const int CidAt = 22;
    private const int FramingVectorAt = 40;
    private const int SyncPacketUniverseAt = 45;
    private const int SyncPacketBytes = 49;
    private const int PriorityAt = 108;
    private const int SyncUniverseAt = 109;
    private const int SequenceAt = 111;
    private const int OptionsAt = 112;
    private const int UniverseAt = 113;
    private const int DmpVectorAt = 117;
    private const int ValueCountAt = 123;
    private const int StartCodeAt = 125;
    private const int DataAt = 126;

    private const int RootData = 4;
    private const int RootExtended = 8;
    private const int FramingSync = 1;
    private const int FramingData = 2;
    private const int DmpSetProperty = 0x02A1;
    private const int Preview = 0x80;
    private const int Terminated = 0x40;
    private const int MaxChannels = 512;

    private readonly Arbiter _arbiter;
    private readonly UniverseAssembler _assembler;
    private readonly long[] _sources;
    private readonly byte[] _priorities;
    private readonly long[] _lostAt;
    private int _ownerEpoch = -1;
    private int _ownerPriority;
    private int _syncUniverse;

    public SacnReceiver(Arbiter arbiter, UniverseConfig config)
    {
        _arbiter = arbiter;
        _assembler = new UniverseAssembler(arbiter, config);
        _sources = new long[_assembler.Count];
        _priorities = new byte[_assembler.Count];
        _lostAt = new long[_assembler.Count];
    }

    /// <summary>The multicast group of a universe: 239.255.high.low.</summary>
    public static int GroupOf(int universe) => (239 << 24) | (255 << 16) | universe;

    protected override void Handle(IDatagramPort port, byte[] packet, int length, long now)
    {
        if (!_arbiter.Admits(port.Sender))
        {
            return;
        }

        int root = length >= SyncPacketBytes && IsAcn(packet) ? Wire.Read32(packet, RootVectorAt) : 0;
        int framing = Wire.Read32(packet, FramingVectorAt);
        if (root == RootData && framing == FramingData && HoldsChannels(packet, length))
        {
            TakeData(port.Sender, packet, now);
        }
        else if (root != RootExtended)
        {
            _arbiter.Drops.Count(Drop.Malformed);
        }
        else if (framing == FramingSync && _arbiter.IsOwner(Source.Sacn, port.Sender)
            && (_syncUniverse == 0 || _syncUniverse == Wire.Read16(packet, SyncPacketUniverseAt)))
        {
            // xLights sends syncs, but leaves the sync universe of its data at 0.
            _assembler.Sync(now);
        }
    }

    protected override void Quiet(IDatagramPort port, long now) => _assembler.Quiet(now);

    // The preamble's size and "ASC-E1.17", read natively and so little-endian.
    private static bool IsAcn(byte[] packet) =>
        BitConverter.ToInt64(packet, 0) == 0x2D435341_00001000 && BitConverter.ToInt64(packet, 8) == 0x00000037_312E3145;

    private static int ChannelCount(byte[] packet) => Wire.Read16(packet, ValueCountAt) - 1;

    private static bool HoldsChannels(byte[] packet, int length)
    {
        int count = ChannelCount(packet);
        return count >= 0 && count <= MaxChannels && DataAt + count <= length && Wire.Read16(packet, DmpVectorAt) == DmpSetProperty;
    }

    // A digest of the source's 16-byte identifier.
    private static long SourceOf(byte[] packet) => (BitConverter.ToInt64(packet, CidAt) * 31) + BitConverter.ToInt64(packet, CidAt + 8);

    private void TakeData(int sender, byte[] packet, long now)
    {
        if ((packet[OptionsAt] & Preview) != 0 || packet[StartCodeAt] != 0)
        {
            _arbiter.Drops.Count(Drop.Unsupported);
            return;
        }

        int index = _assembler.IndexOf(Wire.Read16(packet, UniverseAt));
        if (index < 0)
        {
            return;
        }

        long source = SourceOf(packet);
        int priority = packet[PriorityAt];
        if ((packet[OptionsAt] & Terminated) != 0)
        {
            EndStream(sender, index, source, now);
            return;
        }

        if (!Claim(sender, priority, now))
        {
            return;
        }

        bool live = now < _lostAt[index];
        bool same = live && _sources[index] == source;
        if (same ? _assembler.Lateness(index, packet[SequenceAt], now) >= 0 : live && priority <= _priorities[index])
        {
            _arbiter.Drops.Count(same ? Drop.Sequence : Drop.Priority);
            return;
        }

        _sources[index] = source;
        _priorities[index] = (byte)priority;
        _lostAt[index] = now + SourceLostMs;
        _ownerPriority = priority;
        _syncUniverse = Wire.Read16(packet, SyncUniverseAt);
        _assembler.Put(index, packet[SequenceAt], packet, DataAt, ChannelCount(packet), now);
    }

    // Between two sACN senders, a higher priority need not wait.
    private bool Claim(int sender, int priority, long now)
    {
        if (_arbiter.Owner == Source.Sacn && _arbiter.OwnerAddress != sender && !_arbiter.IsFree(now))
        {
            if (priority <= _ownerPriority)
            {
                _arbiter.Drops.Count(priority < _ownerPriority ? Drop.Priority : Drop.Busy);
                return false;
            }

            _arbiter.Take(Source.Sacn, sender, now);
        }

        if (!_arbiter.Claim(Source.Sacn, sender, now))
        {
            return false;
        }

        if (_ownerEpoch != _arbiter.OwnerEpoch)
        {
            _ownerEpoch = _arbiter.OwnerEpoch;
            Array.Clear(_lostAt, 0, _lostAt.Length);
        }

        return true;
    }

    // The display is free as soon as every universe has ended.
    private void EndStream(int sender, int index, long source, long now)
    {
        if (!_arbiter.IsOwner(Source.Sacn, sender) || _sources[index] != source || _lostAt[index] == 0)
        {
            return;
        }

        _lostAt[index] = 0;
        for (int i = _lostAt.Length - 1; i >= 0; i--)
        {
            if (now < _lostAt[i])
            {
                return;
            }
        }

        _assembler.Flush(now);
        _arbiter.Release(Source.Sacn);
    }
}
