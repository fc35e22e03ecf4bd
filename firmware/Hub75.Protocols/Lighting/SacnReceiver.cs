using System;
using Hub75.Config;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Lighting;

/// <summary>Streaming ACN (ANSI E1.31). Each universe follows one source: the one of highest priority, or else the first.</summary>
internal sealed class SacnReceiver : FrameReceiver
{
    /// <summary>A program that is restarted has a new identifier, and need not wait for its old one to be lost.</summary>
    public const int RestartMs = 200;

    // The preamble's size and "ASC-E1.17", read natively and so little-endian.
    private const long Preamble = 0x2D435341_00001000;
    private const long PreambleEnd = 0x00000037_312E3145;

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

    private readonly UniverseAssembler _assembler;
    private int _ownerPriority;

    // The source that came in by an opening. The universes know it as PacketRule.FirstSource.
    private int _firstSource;

    public SacnReceiver(Arbiter arbiter, UniverseConfig config)
        : base(arbiter, PriorityAt)
    {
        int count = UniverseAssembler.CountFor(arbiter.Sink.PixelCount, config.Channels);
        int[] layout = { DataAt, UniverseAt, 2, config.FirstUniverse, config.Channels, ValueCountAt, 1, UniverseAssembler.MaxChannels, SequenceAt, 0xFF, 1, 0, 0, count };
        Assembler = _assembler = new UniverseAssembler(arbiter, Source.Sacn, config, layout, Checks());
    }

    /// <summary>The universe that the owner's data names for its syncs, or 0.</summary>
    public int SyncUniverse { get; private set; }

    public string? Misfit => _assembler.DescribeMisfit("sacn");

    /// <summary>The multicast group of a universe: 239.255.high.low.</summary>
    public static int GroupOf(int universe) => (239 << 24) | (255 << 16) | universe;

    protected override void Handle(IDatagramPort port, byte[] packet, int length, long now)
    {
        if (!Arbiter.Admits(port.Sender))
        {
            return;
        }

        int root = length >= SyncPacketBytes && IsAcn(packet) ? Wire.Read32(packet, RootVectorAt) : 0;
        int framing = Wire.Read32(packet, FramingVectorAt);
        if (root == RootData && framing == FramingData && HoldsChannels(packet, length))
        {
            TakeData(port, packet, now);
        }
        else if (root != RootExtended)
        {
            Arbiter.Drops.Count(Drop.Malformed);
        }
        else if (framing == FramingSync && Arbiter.IsOwner(Source.Sacn, port.Sender)
            && (SyncUniverse == 0 || SyncUniverse == Wire.Read16(packet, SyncPacketUniverseAt)))
        {
            // xLights sends syncs, but leaves the sync universe of its data at 0.
            _assembler.Sync(now);
        }
    }

    protected override void Quiet(IDatagramPort port, long now) => _assembler.Quiet(now);

    protected override void CatchUp(IDatagramPort port, long now)
    {
        if (Arbiter.WasOpened && Arbiter.Owner == Source.Sacn)
        {
            byte[] header = Arbiter.Rule.Pattern;
            _firstSource = SourceOf(header);
            _ownerPriority = header[PriorityAt];
            SyncUniverse = Wire.Read16(header, SyncUniverseAt);
        }

        base.CatchUp(port, now);
    }

    // Every byte up to the priority that is no length and no name, then the few after it that mark plain data.
    private static int[] Checks()
    {
        const int CidBytes = 16;
        int[] fixedValues =
        {
            RootVectorAt, 0, RootVectorAt + 1, 0, RootVectorAt + 2, 0, RootVectorAt + 3, RootData,
            FramingVectorAt, 0, FramingVectorAt + 1, 0, FramingVectorAt + 2, 0, FramingVectorAt + 3, FramingData,
            DmpVectorAt, DmpSetProperty >> 8, DmpVectorAt + 1, DmpSetProperty & 0xFF, StartCodeAt, 0,
        };
        int[] checks = new int[(2 * CidBytes) + (fixedValues.Length / 2) + 4];
        int next = 0;
        for (int at = 0; at < CidBytes; at++)
        {
            checks[next++] = PacketRule.Check(at, (int)((at < 8 ? Preamble : PreambleEnd) >> (8 * (at % 8))) & 0xFF);
            checks[next++] = PacketRule.Check(CidAt + at, 0) | PacketRule.Copied;
        }

        for (int i = 0; i < fixedValues.Length; i += 2)
        {
            checks[next++] = PacketRule.Check(fixedValues[i], fixedValues[i + 1]);
        }

        for (int at = PriorityAt; at < SequenceAt; at++)
        {
            checks[next++] = PacketRule.Check(at, 0) | PacketRule.Copied;
        }

        checks[next] = PacketRule.Check(OptionsAt, 0, Preview | Terminated);
        return checks;
    }

    private static bool IsAcn(byte[] packet) => BitConverter.ToInt64(packet, 0) == Preamble && BitConverter.ToInt64(packet, 8) == PreambleEnd;

    private static int ChannelCount(byte[] packet) => Wire.Read16(packet, ValueCountAt) - 1;

    private static bool HoldsChannels(byte[] packet, int length)
    {
        int count = ChannelCount(packet);
        return count >= 0 && count <= UniverseAssembler.MaxChannels && DataAt + count <= length && Wire.Read16(packet, DmpVectorAt) == DmpSetProperty;
    }

    // A digest of the source's 16-byte identifier, above its priority.
    private static int SourceOf(byte[] packet)
    {
        long digest = (BitConverter.ToInt64(packet, CidAt) * 31) + BitConverter.ToInt64(packet, CidAt + 8);
        return ((int)((digest * 0x2545F491_4F6CDD1D) >> 32) & ~0xFF) | 0x100 | packet[PriorityAt];
    }

    private static bool IsSame(int source, int other) => (source >> 8) == (other >> 8);

    private int InSlots(int source) => source == _firstSource ? PacketRule.FirstSource : source;

    private int HolderOf(int index, long now, int silenceMs)
    {
        int holder = _assembler.SourceOf(index, now, silenceMs);
        return holder == PacketRule.FirstSource ? _firstSource : holder;
    }

    private void TakeData(IDatagramPort port, byte[] packet, long now)
    {
        if ((packet[OptionsAt] & Preview) != 0 || packet[StartCodeAt] != 0)
        {
            Arbiter.Drops.Count(Drop.Unsupported);
            return;
        }

        int index = _assembler.IndexOf(Wire.Read16(packet, UniverseAt));
        if (index < 0)
        {
            return;
        }

        int source = SourceOf(packet);
        int priority = packet[PriorityAt];
        if ((packet[OptionsAt] & Terminated) != 0)
        {
            EndStream(port.Sender, index, source, now);
            return;
        }

        if (!Claim(port, packet, priority, now))
        {
            return;
        }

        int holder = HolderOf(index, now, FrameAssembler.SourceLostMs);
        bool same = IsSame(source, holder);
        bool outranked = !same && holder != 0 && (priority < (holder & 0xFF) || (priority == (holder & 0xFF) && _assembler.SourceOf(index, now, RestartMs) != 0));
        if (outranked || (same && _assembler.Lateness(index, packet[SequenceAt], now) >= 0))
        {
            Arbiter.Drops.Count(same ? Drop.Sequence : Drop.Priority);
            return;
        }

        if (!same && holder != 0)
        {
            _assembler.EndSilentSources(now, RestartMs, InSlots(holder));
        }

        _ownerPriority = priority;
        SyncUniverse = Wire.Read16(packet, SyncUniverseAt);
        _assembler.Put(port.Handle, InSlots(source), index, packet, ChannelCount(packet), now);
    }

    // Between two sACN senders, a higher priority need not wait.
    private bool Claim(IDatagramPort port, byte[] packet, int priority, long now)
    {
        if (Arbiter.Owner == Source.Sacn && Arbiter.OwnerAddress != port.Sender && !Arbiter.IsFree(now))
        {
            if (priority <= _ownerPriority)
            {
                Drop cause = priority < _ownerPriority ? Drop.Priority : Drop.Busy;
                Arbiter.Drops.Count(cause);
                RefuseItsLike(cause, port, packet);
                return false;
            }

            Arbiter.Take(Source.Sacn, port.Sender, now);
        }

        return Claim(Source.Sacn, port, packet, now);
    }

    // The display is free as soon as every universe has ended.
    private void EndStream(int sender, int index, int source, long now)
    {
        if (!Arbiter.IsOwner(Source.Sacn, sender) || !IsSame(source, HolderOf(index, now, int.MaxValue)))
        {
            return;
        }

        _assembler.EndSource(index);
        for (int i = _assembler.Count - 1; i >= 0; i--)
        {
            if (_assembler.SourceOf(i, now) != 0)
            {
                return;
            }
        }

        _assembler.Flush(now);
        Arbiter.Release(Source.Sacn);
    }
}
