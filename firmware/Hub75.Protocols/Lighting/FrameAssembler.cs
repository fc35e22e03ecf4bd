using Hub75.Protocols.Inputs;

namespace Hub75.Protocols.Lighting;

/// <summary>What DDP and the DMX protocols share: the tally of the frame under way, and what becomes of it at its end.</summary>
internal abstract class FrameAssembler
{
    /// <summary>After this long a silence, whatever comes next may be from another program, with other habits.</summary>
    public const int SourceLostMs = 2500;

    private const int NoEpoch = -1;
    private const int NoFrame = -1;

    private readonly Source _protocol;
    private readonly int _opening;
    private int _ownerEpoch = NoEpoch;
    private int _plainFrame = NoFrame;
    private bool _holdsBack;

    /// <param name="layout">With the checks, for <see cref="PacketRule.Add"/>.</param>
    protected FrameAssembler(Arbiter arbiter, Source protocol, int[] layout, int[] checks)
    {
        _protocol = protocol;
        _opening = arbiter.Rule.Add(protocol, layout, checks);
        Arbiter = arbiter;
        Rule = arbiter.Rule;
        Tally = Rule.Numbers;
        Losses = new LossDetector(arbiter.Drops);
    }

    /// <summary>The display has not changed hands since this protocol's last data, so the rule and its tally are its own.</summary>
    public bool IsCurrent => _ownerEpoch == Arbiter.OwnerEpoch;

    /// <summary>Something has come that has not been shown, and may be after a silence.</summary>
    public bool HasPending => (_holdsBack || Tally[PacketRule.Packets] != 0) && IsCurrent;

    protected readonly Arbiter Arbiter;

    protected readonly PacketRule Rule;

    protected readonly int[] Tally;

    protected readonly LossDetector Losses;

    protected long LastDataAt;

    /// <summary>Until then, a frame that is complete still waits for a sync.</summary>
    protected long SyncUntil;

    /// <param name="handle">The socket's, or <see cref="PacketRule.None"/>.</param>
    public virtual void ListenOn(int handle) => Rule.Openings[_opening] = handle;

    /// <summary>Takes note of what the rule did in the last wait.</summary>
    public void CatchUp(long now)
    {
        int[] tally = Tally;
        if (_ownerEpoch != Arbiter.OwnerEpoch)
        {
            if (!Arbiter.WasOpened || Arbiter.Owner != _protocol)
            {
                return;
            }

            Arbiter.WasOpened = false;
            BeginOwner();
        }

        // Most frames are just like the last, and then there is nothing to decide.
        bool isPlain = tally[PacketRule.Plain] == _plainFrame && now >= SyncUntil;
        if (tally[PacketRule.Abandoned] != 0)
        {
            Arbiter.Drops.Count(Drop.Incomplete, tally[PacketRule.Abandoned]);
            tally[PacketRule.Abandoned] = 0;
            if (!isPlain)
            {
                Losses.NoteOverflow();
            }
        }

        if (isPlain)
        {
            Rule.NextFrame();
            Arbiter.Show(LastDataAt = now);
            return;
        }

        if (tally[PacketRule.Outside] != 0)
        {
            Arbiter.Drops.Count(Drop.OutOfRange, tally[PacketRule.Outside]);
            tally[PacketRule.Outside] = 0;
        }

        int placed = tally[PacketRule.Placed];
        if (placed != 0)
        {
            tally[PacketRule.Placed] = 0;
            int waited = (int)now - tally[PacketRule.Now];
            LastDataAt = now - (tally[PacketRule.Age] < waited ? tally[PacketRule.Age] : waited);
            OnPlaced(placed, tally[PacketRule.Stopped] != 0, now);
        }
    }

    /// <summary>Another frame like the last would change nothing that is known of the sender.</summary>
    protected virtual bool IsSettled() => Losses.IsSettled;

    /// <param name="stopped">The last of these packets may end the frame.</param>
    protected abstract void OnPlaced(int packets, bool stopped, long now);

    /// <summary>The display has a new owner. If an opening let it in, the rule's pattern is its first packet's header.</summary>
    protected abstract void OnNewOwner();

    /// <summary>Call it for each packet that C# takes.</summary>
    protected void FollowOwner()
    {
        if (!IsCurrent)
        {
            Rule.Reset(_opening);
            BeginOwner();
        }
    }

    protected void ForgetIfLost(long now)
    {
        if (now - LastDataAt >= SourceLostMs && IsCurrent && !HasPending)
        {
            _ownerEpoch = NoEpoch;
            Rule.Suspend();
        }
    }

    /// <summary>Bytes of the next frame go over the last.</summary>
    protected void BeginWrite(PixelFormat format)
    {
        Arbiter.Sink.BeginWrite(format);
        _plainFrame = NoFrame;
        if (_holdsBack)
        {
            _holdsBack = false;
            Arbiter.Drops.Count(Drop.Incomplete);
        }
    }

    protected void EndFrame(Verdict verdict, long completedAt)
    {
        _plainFrame = Tally[PacketRule.Plain] != 0 && verdict == Verdict.Whole && IsSettled() ? Tally[PacketRule.Plain] : NoFrame;
        Rule.NextFrame();
        _holdsBack = verdict == Verdict.Doubtful;
        if (verdict == Verdict.Whole)
        {
            Arbiter.Show(completedAt);
        }
        else if (!_holdsBack)
        {
            Arbiter.Drops.Count(Drop.Incomplete);
        }
    }

    /// <summary>No better frame has followed a doubtful one, and a sender that skips may send no more.</summary>
    /// <returns>Whether there was one.</returns>
    protected bool ShowHeldBack()
    {
        if (!_holdsBack)
        {
            return false;
        }

        _holdsBack = false;
        Arbiter.Show(LastDataAt);
        return true;
    }

    private void BeginOwner()
    {
        _ownerEpoch = Arbiter.OwnerEpoch;
        _holdsBack = false;
        _plainFrame = NoFrame;
        Losses.Reset();
        OnNewOwner();
    }
}
