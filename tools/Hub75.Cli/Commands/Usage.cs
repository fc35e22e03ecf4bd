using System.CommandLine;
using System.CommandLine.Parsing;
using System.Net;
using Hub75.Cli.Devices;
using Hub75.Text;

namespace Hub75.Cli.Commands;

/// <summary>What is wrong with a command line, including what the parser lets through.</summary>
internal static class Usage
{
    public static string[] Errors(ParseResult parsed)
    {
        // The parser's own errors follow from these, and blame the wrong word. Import takes another program's options.
        string[] causes = parsed.CommandResult.Command.Name == ImportCommand.Name ? [] : [.. UnknownCommand(parsed), .. UnknownOptions(parsed), .. EmptyFileNames(parsed), .. MisplacedDevice(parsed)];
        return causes.Length > 0 ? causes : [.. parsed.Errors.Select(error => error.Message)];
    }

    private static IEnumerable<string> UnknownCommand(ParseResult parsed)
    {
        Command parent = parsed.CommandResult.Command;
        if (parent.Subcommands.Count > 0 && parsed.UnmatchedTokens is [[not '-', ..] word, ..] && parsed.Errors.Count > 0)
        {
            string[] names = [.. parent.Subcommands.Select(command => command.Name)];
            yield return $"{parent.Name} has no command '{Replies.Printable(word)}'.{Suggestion(names, word) ?? $" Its commands are {string.Join(", ", names)}."}";
        }
    }

    /// <summary>The parser takes a mistyped option for an argument: a file to write, say, or a host to look up.</summary>
    private static IEnumerable<string> UnknownOptions(ParseResult parsed) =>
        parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Intersect<Token>(parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens), ReferenceEqualityComparer.Instance)
            .Select(token => token.Value)
            .Concat(parsed.Errors.Count > 0 && parsed.CommandResult.Command.Subcommands.Count == 0 ? parsed.UnmatchedTokens : [])
            .Where(word => word is ['-', not (>= '0' and <= '9'), ..])
            .Select(word => $"{parsed.CommandResult.Command.Name} has no option '{word}'.{Suggestion([.. parsed.CommandResult.Command.Options.Select(option => option.Name), "--help"], word)}");

    /// <summary>Names the nearest, if it is near enough to have been meant.</summary>
    private static string? Suggestion(string[] names, string word)
    {
        string nearest = Names.Nearest(names, word);
        int strayLetters = Names.Plain(word).Except(nearest).Count() + Names.Plain(nearest).Except(word.ToLowerInvariant()).Count();
        return strayLetters <= 2 ? $" Did you mean '{nearest}'?" : null;
    }

    /// <summary>"wall.json" and "grid" are good host names, so a device that is given last would end in a failed look-up.</summary>
    private static IEnumerable<string> MisplacedDevice(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string[] words = [.. parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value)];
        if (command.Arguments is [Argument<DeviceAddress>, var second] && words is [var first, var last] && IsSurelyDevice(last, first) && !IsSurelyDevice(first, last))
        {
            string name = parsed.CommandResult.Parent is CommandResult { Command: not RootCommand } parent ? $"{parent.Command.Name} {command.Name}" : command.Name;
            yield return $"The device comes before the {second.Name}: hub75 {name} {last} {first}";
        }

        if (command.Options.FirstOrDefault(option => option.Name == SendOptions.DeviceOption) is { } to && parsed.GetResult(to) is not { Tokens.Count: > 0 }
            && words is [var input] && parsed.UnmatchedTokens is [[not '-', ..] device])
        {
            (input, device) = IsSurelyDevice(input, device) && !IsSurelyDevice(device, input) ? (device, input) : (input, device);
            yield return $"The device goes after {to.Name}: hub75 {command.Name} {input} {to.Name} {device}";
        }
    }

    private static bool IsSurelyDevice(string word, string other) =>
        !File.Exists(word) && DeviceAddress.TryParse(word, ControlClient.DefaultPort) is { } address
        && (word.Contains(':') || IPAddress.TryParse(address.Host, out _) || address.Host.Split('.')[^1] is "localhost" or "local" || File.Exists(other));

    /// <summary>An unset shell variable gives one. The parser overlooks it where there is a default.</summary>
    private static IEnumerable<string> EmptyFileNames(ParseResult parsed) =>
        from result in parsed.CommandResult.Children
        let symbol = result switch
        {
            ArgumentResult { Argument: (Argument<FileInfo> or Argument<DirectoryInfo>) and Argument argument } => argument.Name,
            OptionResult { Option: (Option<FileInfo> or Option<DirectoryInfo>) and Option option } => option.Name,
            _ => null,
        }
        where symbol is not null && result.Tokens.Any(token => token.Value == "")
        select $"{symbol}: the file's name is empty.";
}
