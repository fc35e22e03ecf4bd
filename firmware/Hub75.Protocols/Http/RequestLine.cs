namespace Hub75.Protocols.Http;

internal enum Match
{
    /// <summary>More bytes are needed to tell.</summary>
    Undecided,
    Yes,
    No,
}

/// <summary>Tells whether bytes begin with a whole HTTP/1 request line.</summary>
internal sealed class RequestLine
{
    /// <summary>The longest line, with its line ending.</summary>
    public const int MaxBytes = 2048;

    private const int ShortestMethod = 3;
    private const int LongestMethod = 10;

    private int _at;
    private int _methodEnd;
    private int _targetEnd;

    public bool TooLong => _at == MaxBytes;

    /// <summary>Takes the next byte. Not to be called again after a yes or a no.</summary>
    public Match Add(int next)
    {
        Match match = _methodEnd == 0 ? InMethod(next) : _targetEnd == 0 ? InTarget(next) : InVersion(next);
        _at++;
        return match == Match.Undecided && TooLong ? Match.No : match;
    }

    private static Match ContinueIf(bool fits) => fits ? Match.Undecided : Match.No;

    private Match InMethod(int next)
    {
        if (next == ' ' && _at >= ShortestMethod)
        {
            _methodEnd = _at;
            return Match.Undecided;
        }

        return ContinueIf(next >= 'A' && next <= 'Z' && _at < LongestMethod);
    }

    private Match InTarget(int next)
    {
        if (next == ' ' && _at > _methodEnd + 1)
        {
            _targetEnd = _at;
            return Match.Undecided;
        }

        return ContinueIf(next > ' ' && next <= '~');
    }

    private Match InVersion(int next)
    {
        const string Version = "HTTP/1.";
        const int Digit = 7;
        int position = _at - _targetEnd - 1;
        if (position <= Digit)
        {
            return ContinueIf(position < Digit ? next == Version[position] : next == '0' || next == '1');
        }

        return next == '\n' ? Match.Yes : ContinueIf(next == '\r' && position == Digit + 1);
    }
}
