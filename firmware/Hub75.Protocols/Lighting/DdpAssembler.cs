using Hub75.Protocols.Inputs;

namespace Hub75.Protocols.Lighting;

/// <summary>Puts DDP's data into the frame, and ends the frame at a push; or, from a sender that never pushes, when it starts over or pauses.</summary>
internal sealed class DdpAssembler : FrameAssembler
{
    public const int GapMs = 100;
    public const int PushTimeoutMs = 4000;

    private readonly int _firstByte;

    // For the senders that give RGB24 the type 0 or 1.
    private readonly int _untypedOpening;
    private PixelFormat _format;
    private bool _keepsOrder;
    private bool _awaitsFirstPush;
    private long _unpushedSince;
    private bool _pushes;
    private int _pusher;

    public DdpAssembler(Arbiter arbiter, int startChannel)
        : base(arbiter, Source.Ddp, Layout(startChannel - 1), Checks(Ddp.Rgb24Type, 0x7F))
    {
        _firstByte = startChannel - 1;
        _untypedOpening = arbiter.Rule.Add(Source.Ddp, Layout(_firstByte), Checks(0, 0x7E));
    }

    public override void ListenOn(int handle)
    {
        base.ListenOn(handle);
        Rule.Openings[_untypedOpening] = handle;
    }

    /// <summary>Whether any of these bytes fall on the display.</summary>
    public bool Reaches(int offset, int count, PixelFormat format) =>
        offset >= 0 && offset - _firstByte < Pixels.ByteCount(format, Arbiter.Sink.PixelCount) && offset - _firstByte + count > 0;

    /// <summary>Takes data from the display's owner, and has the rule cover packets like it.</summary>
    public void Put(int handle, byte[] packet, int from, int count, PixelFormat format, long now)
    {
        FollowOwner();
        int to = Transport.Wire.Read32(packet, Ddp.OffsetAt) - _firstByte;
        bool repeats = Tally[PacketRule.Packets] != 0 && to <= Tally[PacketRule.Last] && !BeginsFrame(to, now) && to == Tally[PacketRule.Last];
        int room = Pixels.ByteCount(format, Arbiter.Sink.PixelCount) - to;
        int skip = to < 0 ? -to : 0;
        int bytes = (count < room ? count : room) - skip;
        _format = format;
        NoteData(now);
        Arbiter.Sink.Write(to + skip, packet, from + skip, bytes);
        if (!repeats)
        {
            Rule.Count(to, packet[Ddp.SequenceAt] & Ddp.SequenceMask, bytes);
        }

        LastDataAt = now;
        Tally[PacketRule.HeaderBytes] = from;
        Rule.Cover(handle, Arbiter.OwnerAddress, packet);
    }

    // xLights broadcasts its push on every tick, also to devices that it sends nothing. So one with no data does nothing.
    public void Push(int sender, long now)
    {
        bool owns = Arbiter.IsOwner(Source.Ddp, sender);
        if (owns || Arbiter.IsFree(now))
        {
            _pushes = true;
            _pusher = sender;
        }

        if (owns && IsCurrent && Tally[PacketRule.Packets] != 0)
        {
            End(true, now);
        }
    }

    /// <summary>No packet is waiting.</summary>
    public void Quiet(long now)
    {
        if (now - LastDataAt < GapMs || !IsCurrent)
        {
            return;
        }

        if (Tally[PacketRule.Packets] != 0 && !AwaitsPush(now))
        {
            End(false, LastDataAt);
        }

        // DDP's numbers will not tell later whether anything was lost.
        if (ShowHeldBack())
        {
            Arbiter.Drops.Count(Drop.Incomplete);
        }

        ForgetIfLost(now);
    }

    protected override void OnNewOwner()
    {
        _keepsOrder = _awaitsFirstPush = false;
        _format = PixelFormat.Rgb24;
    }

    protected override void OnPlaced(int packets, bool stopped, long now)
    {
        NoteData(now);
        if (stopped)
        {
            _pushes = true;
            _pusher = Arbiter.OwnerAddress;
            End(true, now);
        }
    }

    private static int[] Layout(int firstByte) =>
        new[] { Ddp.HeaderBytes, Ddp.OffsetAt, 4, firstByte, 1, Ddp.LengthAt, 0, int.MaxValue, Ddp.SequenceAt, Ddp.SequenceMask, 0, 0, Ddp.Push, 0 };

    private static int[] Checks(int type, int typeMask) => new[]
    {
        PacketRule.Check(0, Ddp.Version1, 0xFF - Ddp.Push),
        PacketRule.Check(Ddp.TypeAt, type, typeMask),
        PacketRule.Check(Ddp.TypeAt, 0) | PacketRule.Copied,
        PacketRule.Check(Ddp.IdAt, 0, 0xFF - Ddp.DisplayId),
        PacketRule.Check(Ddp.IdAt, 0) | PacketRule.Copied,
    };

    private void NoteData(long now)
    {
        BeginWrite(_format);
        if (!_awaitsFirstPush)
        {
            _awaitsFirstPush = true;
            _unpushedSince = now;
        }
    }

    // For a packet that does not advance: ends the frame under way, unless it is a straggler of that frame or a repeat.
    private bool BeginsFrame(int position, long now)
    {
        int first = Tally[PacketRule.First];
        if (!AwaitsPush(now))
        {
            End(false, now);
            return true;
        }

        bool fillsHole = position > first && HasHole();
        bool begins = position == Tally[PacketRule.Last] ? false : position == first || (_keepsOrder && !fillsHole);
        if (begins)
        {
            EndFrame(Verdict.Incomplete, now);
        }

        return begins;
    }

    // Whether the data that is pending belongs to a sender known to push, and has not waited too long.
    private bool AwaitsPush(long now)
    {
        _pushes &= now - _unpushedSince < PushTimeoutMs;
        return _pushes && _pusher == Arbiter.OwnerAddress;
    }

    private bool HasHole() => Tally[PacketRule.Bytes] <= Tally[PacketRule.Last] - (Tally[PacketRule.First] < 0 ? 0 : Tally[PacketRule.First]);

    private void End(bool pushed, long completedAt)
    {
        int[] tally = Tally;
        int laterPackets = tally[PacketRule.Packets] - 1;
        bool ascends = tally[PacketRule.Descents] == 0;
        _awaitsFirstPush = false;
        _keepsOrder = ascends && (_keepsOrder || laterPackets > 0);

        // FPP leaves out packets that have not changed, but numbers those that it sends one by one.
        bool lost = tally[PacketRule.Steps] != laterPackets && tally[PacketRule.Sequence] != 0 && ascends && HasHole();
        int full = Pixels.ByteCount(_format, Arbiter.Sink.PixelCount);
        EndFrame(lost ? Verdict.Incomplete : Losses.Judge(tally, tally[PacketRule.Bytes], full, pushed), completedAt);
    }
}
