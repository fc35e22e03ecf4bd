using Hub75.Interop;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Inputs;

/// <summary>
/// Decides who has the frame, and is the only one to take it from anybody. One sender owns the display until it leaves or
/// has completed no frame for 2 s. The frame is then on offer: a sender of datagrams takes it with its first packet.
/// </summary>
internal sealed class Arbiter
{
    public const int PatienceMs = 2000;

    /// <summary>For <see cref="HalfFrameAt"/>.</summary>
    public const long NoHalfFrame = -1;

    // A client that vanishes in the middle of a frame never closes its connection.
    private const int HalfFrameMs = 30_000;

    private bool _hasShown;
    private int _lastShownAddress;

    public Arbiter(IFrameSink sink)
    {
        Sink = sink;
    }

    public readonly IFrameSink Sink;

    public readonly Drops Drops = new();

    /// <summary>The addresses that may send; all may if there are none.</summary>
    public int[] Allowed = new int[0];

    /// <summary>Only some panels are ever busy, so the others' frames are spared the question.</summary>
    public bool SinkMayBeBusy;

    /// <summary>A frame is waiting for a busy sink. Call <see cref="CatchUp"/> again soon.</summary>
    public bool IsBehind;

    public Source Owner;

    public int OwnerAddress;

    /// <summary>From then on, anybody may take the display.</summary>
    public long FreeAt;

    /// <summary>When the last byte came of a frame that the TCP client has yet to finish.</summary>
    public long HalfFrameAt = NoHalfFrame;

    /// <summary>Frames shown since boot.</summary>
    public long Frames;

    /// <summary>When the last frame was completed; negative before the first.</summary>
    public long LastFrameAt = -1;

    /// <summary>Lets only these dotted addresses send, or all if there are none.</summary>
    public void Allow(string[] addresses)
    {
        Allowed = new int[addresses.Length];
        for (int i = 0; i < addresses.Length; i++)
        {
            Allowed[i] = Ipv4.Parse(addresses[i]);
        }
    }

    /// <summary>Whether the allow list lets an address in. A refusal is counted.</summary>
    public bool Admits(int address)
    {
        bool allowed = Allowed.Length == 0;
        for (int i = 0; i < Allowed.Length && !allowed; i++)
        {
            allowed = Allowed[i] == address;
        }

        Drops.Count(Drop.NotAllowed, allowed ? 0 : 1);
        return allowed;
    }

    public bool IsFree(long now) => now >= FreeAt;

    /// <summary>The owner, unless it is a UDP sender that has gone quiet: those never say that they have left.</summary>
    public Source Sending(long now) => Owner != Source.Tcp && IsFree(now) ? Source.None : Owner;

    /// <summary>Lets a sender of datagrams take the frame. Call it in each pass from <see cref="FreeAt"/> on.</summary>
    public void Offer() => Sink.Step(FrameStep.Offer);

    /// <summary>Gives a free display to a TCP client. False if a sender of datagrams has just taken it.</summary>
    public bool TryHandToStream(int address, long now)
    {
        bool isHanded = Sink.Step(FrameStep.HandToStream);
        if (isHanded)
        {
            NoteOwner(Source.Tcp, address, now);
        }

        return isHanded;
    }

    /// <summary>Lends the frame to stored content, black, unless a sender needs it. A TCP client between frames stays connected.</summary>
    public bool TryLend(long now)
    {
        bool hasHalf = Owner == Source.Tcp && HalfFrameAt != NoHalfFrame;
        if (!IsFree(now) || (hasHalf && now - HalfFrameAt < HalfFrameMs) || !Sink.Step(FrameStep.LendToContent))
        {
            return false;
        }

        Owner = Owner == Source.Tcp && !hasHalf ? Source.Tcp : Source.None;
        return true;
    }

    /// <summary>A sender has got the frame.</summary>
    public void NoteOwner(Source source, int address, long now)
    {
        Owner = source;
        OwnerAddress = address;
        FreeAt = now + PatienceMs;
        HalfFrameAt = NoHalfFrame;
        _hasShown = false;
    }

    /// <summary>The TCP client has gone, whether or not it still had the display.</summary>
    public void NoteStreamEnded()
    {
        Sink.Step(FrameStep.EndStream);
        ReleaseIf(Owner == Source.Tcp);
    }

    /// <summary>The sender of datagrams has ended its stream, or its input has been closed.</summary>
    public void NoteSenderLeft() => ReleaseIf(Owner != Source.Tcp);

    /// <summary>The owner has completed a frame. One that was ended by silence dates from its last packet, and buys no more time.</summary>
    public void Show(long completedAt)
    {
        Arrival arrival = Arrival.Next;
        if (!_hasShown || completedAt >= FreeAt)
        {
            arrival = LastFrameAt >= 0 && OwnerAddress == _lastShownAddress ? Arrival.Return : Arrival.Stranger;
            _lastShownAddress = OwnerAddress;
            _hasShown = true;
        }

        FreeAt = completedAt + PatienceMs;
        LastFrameAt = completedAt;
        if (SinkMayBeBusy)
        {
            Drops.Count(Drop.TooFast, IsBehind ? 1 : 0);
            IsBehind = arrival == Arrival.Next && Sink.IsBusy;
            if (IsBehind)
            {
                // The next frame may be written over it.
                Sink.Step(FrameStep.EndPacking);
                return;
            }
        }

        Deliver(arrival);
    }

    /// <summary>Shows the frame that was left waiting, if the sink is now ready for it.</summary>
    public void CatchUp()
    {
        if (!IsBehind || Sink.IsBusy)
        {
            return;
        }

        IsBehind = false;
        if (Sink.Step(FrameStep.BeginPacking))
        {
            Deliver(Arrival.Next);
        }
        else
        {
            Drops.Count(Drop.TooFast);
        }
    }

    private void ReleaseIf(bool ownerHasGone)
    {
        if (ownerHasGone)
        {
            Owner = Source.None;
            FreeAt = 0;
        }
    }

    private void Deliver(Arrival arrival)
    {
        if (Sink.Show(arrival))
        {
            Frames++;
        }
        else
        {
            Drops.Count(Drop.Hidden);
        }
    }
}
