namespace Hub75.Cli.Importing.Code;

/// <summary>A function, or a branch of an if.</summary>
/// <param name="condition">Null for a function or an else; empty where it cannot be told, as in a switch.</param>
/// <param name="previous">The branch before an else or an else-if.</param>
internal sealed class Block(Block? parent, bool isFunction, Range? condition, Block? previous)
{
    private const int LongestStatement = 1000;

    public Block? Parent { get; } = parent;

    public Range? Condition { get; } = condition;

    public Block? Previous { get; } = previous;

    /// <summary>The function that it is, or is in.</summary>
    public Block? Function => isFunction ? this : OuterFunction;

    private Block? OuterFunction { get; } = parent?.Function;

    /// <summary>The innermost block of each token.</summary>
    /// <param name="partners">For each bracket, the index of its other half.</param>
    public static Block?[] Find(List<Token> tokens, int[] partners, Language language)
    {
        var blocks = new Block?[tokens.Count];
        var open = new Stack<(Block Block, int Limit)>();
        Block? closed = null;
        for (int at = 0; at < tokens.Count; at++)
        {
            // In C the limit is a block's last token, and in Python its first line's indentation.
            while (open.TryPeek(out var top) && (language == Language.C ? at > top.Limit : tokens[at].StartsLine && tokens[at].Indent <= top.Limit))
            {
                closed = open.Pop().Block;
            }

            Block? parent = open.TryPeek(out var outer) ? outer.Block : null;
            if ((language == Language.C ? OpenedInC(tokens, partners, at, parent, closed) : OpenedInPython(tokens, partners, at, parent, closed)) is { } opened)
            {
                open.Push(opened);
                parent = opened.Block;
            }

            blocks[at] = parent;
        }

        return blocks;
    }

    /// <summary>The first token from here on that is wanted and outside brackets, or that closes an outer one; or the end.</summary>
    public static int Seek(List<Token> tokens, int[] partners, int at, Func<Token, bool> isWanted)
    {
        for (int steps = 0; at < tokens.Count && steps < LongestStatement && !tokens[at].Closes && !isWanted(tokens[at]); steps++)
        {
            at = (tokens[at].Opens ? partners[at] : at) + 1;
        }

        return Math.Min(at, tokens.Count);
    }

    private static (Block Block, int Limit)? OpenedInC(List<Token> tokens, int[] partners, int at, Block? parent, Block? closed)
    {
        (string before, string after) = (at > 0 ? tokens[at - 1].Written : "", at + 1 < tokens.Count ? tokens[at + 1].Written : "");
        return tokens[at].Written switch
        {
            "if" when after == "(" => (new(parent, false, (at + 2)..Math.Max(at + 2, partners[at + 1]), before == "else" ? closed : null), End(partners[at + 1] + 1)),
            "else" when after != "if" => (new(parent, false, null, closed), End(at + 1)),
            "switch" when after == "(" => (new(parent, false, at..at, null), End(partners[at + 1] + 1)),
            "{" when parent is null && before is ")" or "const" or "override" => (new(null, true, null, null), partners[at]),
            _ => null,
        };

        int End(int start) => Seek(tokens, partners, start, token => token.Written is ";" or "{") is var stop && stop < tokens.Count && tokens[stop].Opens ? partners[stop] : stop;
    }

    private static (Block Block, int Limit)? OpenedInPython(List<Token> tokens, int[] partners, int at, Block? parent, Block? closed) => tokens[at] switch
    {
        { StartsLine: false } => null,
        { Written: "def" or "async" } first => (new(parent, true, null, null), first.Indent),
        { Written: "if" or "elif" } first =>
            (new(parent, false, (at + 1)..Seek(tokens, partners, at + 1, token => token.Written == ":" || token.StartsLine), first.Written == "if" ? null : closed), first.Indent),
        { Written: "else" } first => (new(parent, false, null, closed), first.Indent),
        { Written: "except" or "case" } first => (new(parent, false, at..at, null), first.Indent),
        _ => null,
    };
}
