namespace Hub75.Cli.Sending;

/// <summary>Reports the frames sent each second: on one line in a terminal, and a line at a time anywhere else.</summary>
internal sealed class RateMeter(TextWriter log, bool isTerminal, TimeProvider clock)
{
    private (long Frames, long At) _first;
    private (long Frames, long At) _reported;
    private (long Frames, long At) _last;

    public void Count()
    {
        _last = (_last.Frames + 1, clock.GetTimestamp());
        if (_last.Frames == 1)
        {
            _first = _reported = _last;
        }
        else if (clock.GetElapsedTime(_reported.At, _last.At).TotalSeconds >= 1)
        {
            // The cursor goes back to the start, so that any other message takes this line's place.
            string line = $"{RateSince(_reported):0.0} fps, {_last.Frames} frames";
            log.Write(isTerminal ? $"{line,-28}\r" : line + log.NewLine);
            _reported = _last;
        }
    }

    public override string ToString() => _last.Frames switch
    {
        0 => "Sent no frame.",
        1 => "Sent 1 frame.",
        _ => $"Sent {_last.Frames} frames, at {RateSince(_first):0.0} fps on average.",
    };

    private double RateSince((long Frames, long At) then) => (_last.Frames - then.Frames) / clock.GetElapsedTime(then.At, _last.At).TotalSeconds;
}
