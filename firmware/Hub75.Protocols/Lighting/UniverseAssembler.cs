using Hub75.Config;
using Hub75.Protocols.Inputs;

namespace Hub75.Protocols.Lighting;

/// <summary>
/// Lays consecutive DMX universes end to end as one rgb24 frame, and decides when that frame is over. Senders may skip
/// unchanged universes, so without sync a frame ends when all have come, when the last two come in order, when one comes
/// again or a lower one begins the next, or after a short gap.
/// </summary>
internal sealed class UniverseAssembler : FrameAssembler
{
    public const int GapMs = 50;
    public const int SyncTimeoutMs = 4000;
    public const int MaxChannels = 512;

    // Longer than the gaps within a frame and than a board's tick, and shorter than the gaps between frames.
    private const int PauseMs = 15;

    // A sender that has mixed its universes up is expected to do so again for this many frames. It is longer for one
    // that pauses between frames, as the pauses then keep the device in step with it.
    private const int DisorderFrames = 4;
    private const int DisorderFramesWithPauses = 100;

    private readonly int _channels;
    private int _leastStep;
    private int _disorder;
    private bool _keepsOrder;
    private int _syncSender;

    public UniverseAssembler(Arbiter arbiter, Source protocol, UniverseConfig config, int[] layout, int[] checks)
        : base(arbiter, protocol, layout, checks)
    {
        _channels = config.Channels;
        First = config.FirstUniverse;
        Count = CountFor(arbiter.Sink.PixelCount, config.Channels);
    }

    public int First { get; }

    public int Count { get; }

    public static int CountFor(int pixels, int channels) => ((pixels * 3) + channels - 1) / channels;

    /// <summary>A universe's place in the frame. One that is not part of it gives -1, and is counted.</summary>
    public int IndexOf(int universe)
    {
        if (universe < First || universe >= First + Count)
        {
            Arbiter.Drops.Count(Drop.OutOfRange);
            return -1;
        }

        return universe - First;
    }

    /// <summary>Whether these channels of a universe are the frame's last.</summary>
    public bool ReachesEnd(int universe, int count) => ((universe - First) * _channels) + count == Arbiter.Sink.PixelCount * 3;

    /// <summary>Whose a universe is: 0 if it has had no data, or none for <paramref name="silenceMs"/>.</summary>
    public int SourceOf(int index, long now, int silenceMs = SourceLostMs) =>
        IsCurrent && (int)now - Slot(index, PacketRule.SlotHeardAt) < silenceMs ? Slot(index, PacketRule.SlotSource) : 0;

    public void EndSource(int index) => Rule.Slots[(index * PacketRule.SlotFields) + PacketRule.SlotSource] = 0;

    /// <summary>Frees all of a silent source's universes at once, so that the rule covers its successor's first frame.</summary>
    public void EndSilentSources(long now, int silenceMs, int source)
    {
        int[] slots = Rule.Slots;
        for (int at = 0; at < Count * PacketRule.SlotFields; at += PacketRule.SlotFields)
        {
            if (slots[at + PacketRule.SlotSource] == source && (int)now - slots[at + PacketRule.SlotHeardAt] >= silenceMs)
            {
                slots[at + PacketRule.SlotSource] = 0;
            }
        }
    }

    public int LastSequence(int index) => Slot(index, PacketRule.SlotSequence);

    /// <summary>How far a sequence number is behind a universe's last: 0 for the same, 1 to 19 for a late packet, else -1.</summary>
    public int Lateness(int index, int sequence, long now)
    {
        int behind = (LastSequence(index) - sequence) & 0xFF;
        int leastStep = Tally[PacketRule.LeastStep];
        bool excused = leastStep < -1 || (leastStep < 0 && ((Tally[PacketRule.Sequence] - sequence) & 0xFF) >= PacketRule.NearSteps);
        return behind < PacketRule.NearSteps && !excused && SourceOf(index, now) != 0 ? behind : -1;
    }

    public bool IsPending(int index) => IsCurrent && Slot(index, PacketRule.SlotFrameNumber) == Tally[PacketRule.FrameNumber];

    /// <summary>The owner's last universe whose length disagreed with the setting, in words; or null.</summary>
    public string? DescribeMisfit(string section) => !IsCurrent || Tally[PacketRule.MisfitCount] == 0 ? null
        : section + ".channels is " + _channels.ToString() + ", but universe " + (First + Tally[PacketRule.MisfitPosition]).ToString()
            + (Tally[PacketRule.MisfitPosition] == Count - 1
                ? " has data past the wall's last pixel. Check the sender's size, and whether it uses fewer channels of each universe."
                : " has " + Tally[PacketRule.MisfitCount].ToString() + " channels. Set both to what the sender puts in each universe.");

    /// <summary>Takes a universe from the display's owner, and has the rule cover packets like it.</summary>
    /// <param name="source">Not 0.</param>
    public void Put(int handle, int source, int index, byte[] packet, int count, long now)
    {
        FollowOwner();
        int sequence = packet[Tally[PacketRule.SequenceAt]];
        if (Tally[PacketRule.Packets] != 0 && BeginsFrame(index, sequence, now))
        {
            if (now < SyncUntil)
            {
                EndFrame(Verdict.Incomplete, now);
            }
            else
            {
                End(false, now);
            }
        }

        // LedFx pads its 510 channels to 512, and the last universe may reach past the frame.
        int to = index * _channels;
        int bytes = (Arbiter.Sink.PixelCount * 3) - to;
        bytes = bytes < _channels ? bytes : _channels;
        bytes = bytes < count ? bytes : count;
        BeginWrite(PixelFormat.Rgb24);
        Arbiter.Sink.Write(to, packet, Tally[PacketRule.HeaderBytes], bytes);
        NoteLength(index, packet, count, bytes);
        NoteSlot(index, source, sequence, now);
        Rule.Count(index, sequence, bytes);
        LastDataAt = now;
        Tally[PacketRule.Source] = source;
        Rule.Cover(handle, Arbiter.OwnerAddress, packet);
        EndIfOver(now);
    }

    /// <summary>Takes a sync from the display's owner. From the first one on, frames wait for the next.</summary>
    public void Sync(long now)
    {
        FollowOwner();
        SyncUntil = now + SyncTimeoutMs;
        _syncSender = Arbiter.OwnerAddress;
        if (Tally[PacketRule.Packets] != 0)
        {
            End(true, now);
        }
    }

    /// <summary>Shows what has come, if anything has: no more will.</summary>
    public void Flush(long completedAt)
    {
        if (!IsCurrent)
        {
            return;
        }

        if (Tally[PacketRule.Packets] != 0)
        {
            End(false, completedAt);
        }

        ReleaseHeldBack();
    }

    /// <summary>No packet is waiting.</summary>
    public void Quiet(long now)
    {
        if (now - LastDataAt >= GapMs && IsCurrent && (now >= SyncUntil || Tally[PacketRule.Packets] == 0))
        {
            Flush(LastDataAt);
            ForgetIfLost(now);
        }
    }

    protected override void OnNewOwner()
    {
        _leastStep = Tally[PacketRule.LeastStep];
        _disorder = 0;
        _keepsOrder = false;
        SyncUntil = _syncSender == Arbiter.OwnerAddress ? SyncUntil : 0;
    }

    protected override void OnPlaced(int packets, bool stopped, long now)
    {
        BeginWrite(PixelFormat.Rgb24);
        EndIfOver(now);
    }

    protected override bool IsSettled() => _disorder == 0 && base.IsSettled();

    private int Slot(int index, int field) => Rule.Slots[(index * PacketRule.SlotFields) + field];

    private bool BeginsFrame(int index, int sequence, long now)
    {
        if (IsPending(index))
        {
            return true;
        }

        if (_disorder != 0)
        {
            return now - LastDataAt >= PauseMs;
        }

        bool sameNumber = sequence != 0 && sequence == Tally[PacketRule.Sequence];
        return index < Tally[PacketRule.Last] && Tally[PacketRule.Descents] == 0
            && (now - LastDataAt >= PauseMs || (_keepsOrder && index < Tally[PacketRule.First] && !sameNumber));
    }

    // A sender's last universe may be short, and any may be padded with zeroes. One that pads every universe gives itself
    // away only by running past the frame's end.
    private void NoteLength(int index, byte[] packet, int count, int used)
    {
        int[] tally = Tally;
        bool afterShort = tally[PacketRule.Packets] != 0 && tally[PacketRule.ShortCount] >= 0 && tally[PacketRule.Last] == index - 1;
        bool misfits = afterShort;
        for (int at = used; at < count && !misfits; at++)
        {
            misfits = packet[tally[PacketRule.HeaderBytes] + at] != 0;
        }

        if (misfits)
        {
            tally[PacketRule.Misfits]++;
            tally[PacketRule.MisfitPosition] = afterShort ? tally[PacketRule.Last] : index;
            tally[PacketRule.MisfitCount] = afterShort ? tally[PacketRule.ShortCount] : count;
        }

        tally[PacketRule.ShortCount] = count < _channels ? count : -1;
    }

    private void NoteSlot(int index, int source, int sequence, long now)
    {
        int at = index * PacketRule.SlotFields;
        int last = Rule.Slots[at + PacketRule.SlotSequence];
        int step = (sequence - last) & 0xFF;
        if (Rule.Slots[at + PacketRule.SlotSource] == source && step > 1 && step < PacketRule.NearSteps && !PacketRule.Follows(sequence, last, 0xFF))
        {
            Tally[PacketRule.Jumps]++;
        }

        Rule.Slots[at + PacketRule.SlotSource] = source;
        Rule.Slots[at + PacketRule.SlotSequence] = sequence;
        Rule.Slots[at + PacketRule.SlotFrameNumber] = Tally[PacketRule.FrameNumber];
        Rule.Slots[at + PacketRule.SlotHeardAt] = (int)now;
    }

    // The other rules count from wherever the last frame was cut, so only "the last two in order" brings a sender back into
    // step. It may fill less than the display: then its last universe is the highest, once that has come round again.
    private void EndIfOver(long now)
    {
        int[] tally = Tally;
        int last = tally[PacketRule.Last];
        int highest = tally[PacketRule.StopPosition];
        bool inOrder = (last == highest || last == Count - 1) && tally[PacketRule.BeforeLast] == last - 1 && _disorder == 0 && tally[PacketRule.Descents] < 2;
        if (last > highest && _disorder == 0)
        {
            tally[PacketRule.StopPosition] = last;
        }

        if (now >= SyncUntil && (inOrder || tally[PacketRule.Packets] == Count))
        {
            End(false, now);
        }
    }

    private void End(bool synced, long completedAt)
    {
        int[] tally = Tally;
        if (tally[PacketRule.Misfits] != 0)
        {
            Arbiter.Drops.Count(Drop.WrongLength, tally[PacketRule.Misfits]);
            tally[PacketRule.Misfits] = 0;
        }

        // QLC+ sends each universe from a thread of its own. With no pause before it, one descent is a frame that was
        // joined in its middle.
        int descents = tally[PacketRule.Descents];
        bool followedPause = descents > 0 && Slot(tally[PacketRule.First], PacketRule.SlotHeardAt) - (int)Arbiter.LastFrameAt >= PauseMs;
        _disorder = followedPause ? DisorderFramesWithPauses : descents > 1 && _disorder <= DisorderFrames ? DisorderFrames : _disorder - (_disorder > 0 ? 1 : 0);
        _keepsOrder = descents == 0 && (_keepsOrder || tally[PacketRule.Packets] > 1);
        Verdict verdict = Losses.Judge(tally, tally[PacketRule.Packets], Count, synced);
        tally[PacketRule.AnyOrder] = _disorder == 0 ? 0 : PauseMs;

        // sACN's standard lays down how its packets are numbered. Art-Net's senders each have their own way.
        tally[PacketRule.LeastStep] = _leastStep > 0 ? _leastStep : Losses.CountsPackets ? -1 : Losses.NumbersLeap ? -2 : 0;
        EndFrame(verdict, completedAt);
    }

    private void ReleaseHeldBack()
    {
        if (!ShowHeldBack())
        {
            return;
        }

        // A universe's own numbers will tell whether it was lost or skipped.
        if (Tally[PacketRule.Sequence] != 0 && !Losses.CountsPackets)
        {
            Losses.NoteUncounted();
        }
        else
        {
            Arbiter.Drops.Count(Drop.Incomplete);
        }
    }
}
