using System.CommandLine;
using System.CommandLine.Parsing;

namespace Hub75.Cli.Commands;

/// <summary>What is wrong with a command line, including what the parser lets through.</summary>
internal static class Usage
{
    public static string[] Errors(ParseResult parsed)
    {
        // The parser's own errors follow from these, and blame the wrong word. Import takes another program's options.
        string[] causes = parsed.CommandResult.Command.Name == ImportCommand.Name ? [] : [.. UnknownOptions(parsed), .. EmptyFileNames(parsed)];
        return causes.Length > 0 ? causes : [.. parsed.Errors.Select(error => error.Message)];
    }

    /// <summary>The parser takes a mistyped option for an argument: a file to write, say, or a host to look up.</summary>
    private static IEnumerable<string> UnknownOptions(ParseResult parsed) =>
        parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Intersect<Token>(parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens), ReferenceEqualityComparer.Instance)
            .Where(token => token.Value is ['-', not (>= '0' and <= '9'), ..])
            .Select(token => $"{parsed.CommandResult.Command.Name} has no option '{token.Value}'.");

    /// <summary>An unset shell variable gives one. The parser overlooks it where there is a default.</summary>
    private static IEnumerable<string> EmptyFileNames(ParseResult parsed) =>
        from result in parsed.CommandResult.Children
        let symbol = result switch
        {
            ArgumentResult { Argument: Argument<FileInfo> argument } => argument.Name,
            OptionResult { Option: Option<FileInfo> option } => option.Name,
            _ => null,
        }
        where symbol is not null && result.Tokens.Any(token => token.Value == "")
        select $"{symbol}: the file's name is empty.";
}
