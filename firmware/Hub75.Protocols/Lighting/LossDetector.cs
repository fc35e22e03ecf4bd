using Hub75.Protocols.Inputs;

namespace Hub75.Protocols.Lighting;

internal enum Verdict
{
    Whole,

    /// <summary>It may have lost packets, or the sender may have left out what has not changed.</summary>
    Doubtful,
    Incomplete,
}

/// <summary>
/// Tells a frame that lost packets from one whose sender skipped what had not changed. No protocol says which it is, so
/// this goes by the sender's sequence numbers, by its habits, and by whether the device's own queue ran over.
/// </summary>
internal sealed class LossDetector
{
    // After two whole frames, a short one is doubted. After four, three in a row are; then the sender is taken to skip.
    private const int LeastTrust = 2;
    private const int MostTrust = 4;

    // The gap that a full queue leaves may reach into the next frame.
    private const int FramesAfterOverflow = 2;

    private readonly Drops _drops;
    private int _usual;
    private int _trust;
    private int _overflowFrames;
    private bool _countsAcrossFrames;
    private bool _skips;
    private bool _lastWasShort;
    private bool _lastIsUncounted;

    public LossDetector(Drops drops)
    {
        _drops = drops;
    }

    /// <summary>The sender numbers its packets one by one, and not its frames or each universe.</summary>
    public bool CountsPackets;

    /// <summary>Each universe's number leapt in the last whole frame, as when a sender shares one counter among its outputs.</summary>
    public bool NumbersLeap;

    public bool IsSettled => _trust == MostTrust && _overflowFrames == 0 && !_lastWasShort;

    /// <summary>Forgets the last sender's habits.</summary>
    public void Reset()
    {
        _usual = _trust = _overflowFrames = 0;
        CountsPackets = NumbersLeap = _countsAcrossFrames = _skips = _lastWasShort = _lastIsUncounted = false;
    }

    /// <summary>A full queue has cut a frame short, and perhaps the start of the next.</summary>
    public void NoteOverflow() => _overflowFrames = FramesAfterOverflow;

    /// <summary>A doubtful frame was shown after all. The next one's numbers may yet prove its loss.</summary>
    public void NoteUncounted() => _lastIsUncounted = true;

    /// <param name="tally">The numbers of a <see cref="PacketRule"/>.</param>
    /// <param name="amount">How much of the frame has come, where <paramref name="full"/> is all of it.</param>
    /// <param name="ended">The sender itself said that the frame is over.</param>
    public Verdict Judge(int[] tally, int amount, int full, bool ended)
    {
        if (_lastWasShort)
        {
            ReviewLastFrame(tally, amount);
        }

        bool overflowed = tally[PacketRule.Overflowed] != 0;
        _overflowFrames = overflowed ? FramesAfterOverflow : _overflowFrames - (_overflowFrames > 0 ? 1 : 0);
        int laterPackets = tally[PacketRule.Packets] - 1;
        bool inStep = tally[PacketRule.Steps] == laterPackets;
        _lastWasShort = amount < (_usual == 0 && _overflowFrames > 0 ? full : _usual);
        if (!_lastWasShort)
        {
            _usual = amount < full ? amount : full;
            _trust += _trust < MostTrust ? 1 : 0;
            CountsPackets = inStep && laterPackets > 0;
            NumbersLeap = tally[PacketRule.Jumps] > laterPackets;
            _countsAcrossFrames = CountsPackets && tally[PacketRule.FirstInStep] != 0;

            // The start of one frame and the end of another also add up to a whole.
            return overflowed && laterPackets > 0 ? Verdict.Doubtful : Verdict.Whole;
        }

        if (_overflowFrames > 0 || (CountsPackets && (!inStep || (_countsAcrossFrames && tally[PacketRule.FirstInStep] == 0))))
        {
            return Verdict.Incomplete;
        }

        if (_skips || (_countsAcrossFrames && ended))
        {
            return Verdict.Whole;
        }

        _lastIsUncounted = _trust == 1;
        _trust -= _trust > 0 ? 1 : 0;
        return _trust >= LeastTrust - 1 ? Verdict.Doubtful : Verdict.Whole;
    }

    // A universe that was lost comes back with its number further on, and one that was skipped with the next.
    private void ReviewLastFrame(int[] tally, int amount)
    {
        if (tally[PacketRule.Jumps] > 0 && !CountsPackets)
        {
            _drops.Count(Drop.Incomplete, _lastIsUncounted || _skips ? 1 : 0);
        }
        else if (amount >= _usual && tally[PacketRule.Sequence] != 0 && tally[PacketRule.Stride] > 1 && !CountsPackets && _overflowFrames == 0)
        {
            _skips = true;
        }

        _lastIsUncounted = false;
    }
}
