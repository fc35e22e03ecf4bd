using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Inputs;

internal enum Source
{
    None,
    Tcp,
    Ddp,
    ArtNet,
    Sacn,
}

/// <summary>
/// Decides who may write frames. One sender owns the display until it leaves or has completed no frame for 2 s.
/// A UDP sender is a protocol and an address, as some programs use a socket for each universe.
/// </summary>
internal sealed class Arbiter
{
    public const int PatienceMs = 2000;

    private int[] _allowed = new int[0];
    private long _activeAt;
    private bool _hasShown;

    public Arbiter(IFrameSink sink)
    {
        Sink = sink;
    }

    public readonly IFrameSink Sink;

    /// <summary>Only some panels are ever busy, so the others' frames are spared the question.</summary>
    public bool SinkMayBeBusy;

    /// <summary>A frame is waiting for a busy sink. Call <see cref="CatchUp"/> again soon.</summary>
    public bool IsBehind;

    public readonly Drops Drops = new();

    /// <summary>The owner's, if it sends datagrams.</summary>
    public readonly PacketRule Rule = new();

    /// <summary>The owner came by an opening, and its receiver has yet to learn of it.</summary>
    public bool WasOpened;

    public Source Owner;

    public int OwnerAddress;

    /// <summary>Grows whenever the display changes hands, so that a receiver knows to forget its last sender.</summary>
    public int OwnerEpoch;

    /// <summary>Frames shown since boot.</summary>
    public long Frames;

    /// <summary>When the last frame was completed; negative before the first.</summary>
    public long LastFrameAt = -1;

    /// <summary>Lets only these dotted addresses send, or all if there are none.</summary>
    public void Allow(string[] addresses)
    {
        _allowed = new int[addresses.Length];
        for (int i = 0; i < addresses.Length; i++)
        {
            _allowed[i] = Ipv4.Parse(addresses[i]);
        }
    }

    /// <summary>Whether the allow list lets an address in. A refusal is counted.</summary>
    public bool Admits(int address)
    {
        bool allowed = _allowed.Length == 0;
        for (int i = 0; i < _allowed.Length && !allowed; i++)
        {
            allowed = _allowed[i] == address;
        }

        if (!allowed)
        {
            Drops.Count(Drop.NotAllowed);
        }

        return allowed;
    }

    public bool IsFree(long now) => Owner == Source.None || now - _activeAt >= PatienceMs;

    /// <summary>The owner, unless it is a UDP sender that has gone quiet: those never say that they have left.</summary>
    public Source Sending(long now) => Owner != Source.Tcp && IsFree(now) ? Source.None : Owner;

    public bool IsOwner(Source source, int address) => Owner == source && OwnerAddress == address;

    /// <summary>Whether a packet's sender owns the display, or can take it now. A refusal is counted.</summary>
    public bool Claim(Source source, int address, long now)
    {
        if (IsOwner(source, address))
        {
            Rule.Numbers[PacketRule.Open] = 0;
            return true;
        }

        if (!IsFree(now))
        {
            Drops.Count(Drop.Busy);
            return false;
        }

        Take(source, address, now);
        return true;
    }

    /// <summary>Hands the display over, whoever has it.</summary>
    public void Take(Source source, int address, long now)
    {
        // Packets may cover part of a frame, and the rest must not be somebody else's picture.
        if (source != Source.Tcp && ((int)source != Rule.Numbers[PacketRule.LastTag] || address != OwnerAddress))
        {
            Sink.Erase();
        }

        HandOver(source, address, now);
    }

    /// <summary>While the display is free for any sender, lets one begin a frame with no C#.</summary>
    public void OfferOpenings(long now)
    {
        if ((now - _activeAt >= PatienceMs || Owner == Source.None) && Owner != Source.Tcp && _allowed.Length == 0 && Sink.PrepareForRgb24())
        {
            Rule.Numbers[PacketRule.Open] = 1;
        }
    }

    /// <summary>A sender has taken one of the openings, and its rule is in force.</summary>
    public void AcceptOpening(long now)
    {
        int[] rule = Rule.Numbers;
        int handle = rule[PacketRule.Handle];
        HandOver((Source)rule[PacketRule.OpenedBy], rule[PacketRule.Sender], now);
        rule[PacketRule.Handle] = handle;
        rule[PacketRule.OpenedBy] = 0;
        WasOpened = true;
    }

    public void Release(Source source)
    {
        if (Owner == source)
        {
            ChangeOwner(Source.None);
        }
    }

    /// <summary>The last frame has left the wall. None of it may return under a sender that covers only part of the display.</summary>
    public void ForgetFrame()
    {
        Rule.Numbers[PacketRule.LastTag] = (int)Source.None;
        DismissDatagrams();
    }

    /// <summary>Makes every UDP sender begin anew.</summary>
    public void DismissDatagrams()
    {
        Rule.Numbers[PacketRule.IgnoredHandle] = PacketRule.None;
        if (Owner != Source.Tcp)
        {
            ChangeOwner(Source.None);
        }
    }

    /// <summary>The owner has completed a frame. One that was ended by silence dates from its last packet, and buys no more time.</summary>
    public void Show(long completedAt)
    {
        bool first = !_hasShown || completedAt - _activeAt >= PatienceMs;
        if (first)
        {
            Rule.Numbers[PacketRule.Open] = 0;
            _hasShown = true;
        }

        _activeAt = completedAt;
        LastFrameAt = completedAt;
        IsBehind = SinkMayBeBusy && !first && Sink.IsBusy;
        if (!IsBehind)
        {
            Deliver(first);
        }
    }

    /// <summary>Shows the frame that was left waiting, if the sink is now ready for it.</summary>
    public void CatchUp()
    {
        if (IsBehind && !Sink.IsBusy)
        {
            IsBehind = false;
            Deliver(false);
        }
    }

    /// <summary>The frame that was left waiting is being written over.</summary>
    public void Overtake()
    {
        IsBehind = false;
        Drops.Count(Drop.TooFast);
    }

    private void Deliver(bool first)
    {
        if (Sink.Show(first))
        {
            Frames++;
        }
        else
        {
            Drops.Count(Drop.Hidden);
        }
    }

    private void HandOver(Source source, int address, long now)
    {
        ChangeOwner(source);
        Rule.Numbers[PacketRule.LastTag] = (int)source;
        Rule.Numbers[PacketRule.LastSender] = OwnerAddress = address;
        _activeAt = now;
        _hasShown = false;
    }

    private void ChangeOwner(Source source)
    {
        WasOpened = false;
        Rule.Numbers[PacketRule.Open] = 0;
        Owner = source;
        OwnerEpoch++;
        Rule.Suspend();
        Rule.Numbers[PacketRule.IgnoredHandle] = PacketRule.None;
    }
}
