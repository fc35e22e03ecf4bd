using System.Text.RegularExpressions;
using Hub75.Cli.Importing.Code;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads a file of C or C++ as a build with no other macros would, and names each #if that would change the settings in another build.</summary>
/// <param name="readHeader">The text of a header that the file includes in quotes; null where there is none to be had.</param>
internal sealed partial class CFile(string text, Func<string, string?> readHeader)
{
    private const int MostTokens = 3_000_000;
    private const int MostConditions = 100;
    private const int MostHeaders = 100;

    private readonly List<string> _headers = [];

    public bool Mentions(params string[] words) => words.Any(text.Contains);

    /// <param name="gather">Fills the settings; false where the code is not of its kind.</param>
    public bool Gather(Settings settings, Func<SourceCode, Preprocessor, Settings, bool> gather)
    {
        _headers.Clear();
        List<Token> tokens = [];
        Include(text, tokens, null);
        Settings? plain = Try(0);
        List<(int Number, int Line, string Macro)> doubts = new Preprocessor(tokens).Doubts;
        int affordable = Math.Min(MostConditions, MostTokens / (tokens.Count + 1));
        (int Number, int Line, string Macro)[] telling = [.. doubts.Take(affordable).Where(doubt => Try(doubt.Number) is { } other && plain?.SaysTheSameAs(other) != true)];
        if (plain is null)
        {
            if (telling is [var (_, line, macro), ..])
            {
                settings.Error(line, $"the panel is set up only if this condition goes the other way; put a #define for {Settings.Show(macro)} first, as your build has it");
            }

            return false;
        }

        foreach ((_, int line, string macro) in telling.Concat(doubts.Skip(affordable)).DistinctBy(doubt => doubt.Macro))
        {
            settings.Note(line, $"the settings depend on {Settings.Show(macro)}, which this file does not define; it is assumed to be"
                + $" {(macro == Preprocessor.AssumedTarget ? "defined" : "undefined")}, and a #define or #undef put first changes that");
        }

        if (_headers.Count > 0)
        {
            settings.Note(0, $"these headers were read too, and count as the line that includes them: {string.Join(", ", _headers.Select(Settings.Show))}");
        }

        return Run(0, settings);

        Settings? Try(int overruled) => new Settings(namesLines: true) is var trial && Run(overruled, trial) ? trial : null;

        bool Run(int overruled, Settings into) =>
            new Preprocessor(tokens, overruled) is var macros && gather(new SourceCode(macros.Tokens, Language.C), macros, into);
    }

    /// <summary>Each header is read once, at its first #include.</summary>
    private void Include(string source, List<Token> into, int? line)
    {
        foreach (Token token in Lexer.Read(source, Language.C))
        {
            into.Add(token with { Line = line ?? token.Line });
            if (into is [.., { Written: "#" }, { Written: "include" }, _] && OwnHeader().Match(token.Written) is { Success: true, Groups: [_, { Value: string name }] }
                && !_headers.Contains(name) && _headers.Count < MostHeaders && into.Count < MostTokens && readHeader(name) is { } header)
            {
                _headers.Add(name);
                Include(header, into, line ?? token.Line);
            }
        }
    }

    // Some projects carry a copy of the library, whose own headers set nothing up.
    [GeneratedRegex("""^"(?!ESP32-|hub75\.h|led-matrix)((?:[\w-]+/)*[\w.-]+\.h(?:pp)?)"$""")]
    private static partial Regex OwnHeader();
}
