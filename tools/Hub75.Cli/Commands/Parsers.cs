using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace Hub75.Cli.Commands;

/// <summary>Parsers for options and arguments. A value that they refuse is wrong usage, and the message says what would be right.</summary>
internal static class Parsers
{
    /// <param name="read">Gives null for a wrong value.</param>
    /// <param name="expected">Completes "'value' is not ...".</param>
    public static Func<ArgumentResult, T?> One<T>(Func<string, T?> read, string expected) =>
        result => Read(result, result.Tokens[0], read, expected);

    public static Func<ArgumentResult, T[]> Many<T>(Func<string, T?> read, string expected) =>
        result => [.. result.Tokens.Select(token => Read(result, token, read, expected)).OfType<T>()];

    public static Func<ArgumentResult, T?> Number<T>(T least, T most)
        where T : struct, INumber<T> =>
        One<T?>(
            text => T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && value >= least && value <= most ? value : null,
            $"a {(T.One / (T.One + T.One) == T.Zero ? "whole " : "")}number from {least} to {most}");

    /// <summary>One of some of an enum's names, in any letter case.</summary>
    public static Func<ArgumentResult, T?> Choice<T>(params T[] choices)
        where T : struct, Enum =>
        One(
            text => choices.Cast<T?>().FirstOrDefault(choice => text.Equals(choice.ToString(), StringComparison.OrdinalIgnoreCase)),
            $"one of {string.Join(", ", choices).ToLowerInvariant()}");

    private static T? Read<T>(ArgumentResult result, Token token, Func<string, T?> read, string expected)
    {
        T? value = read(token.Value);
        if (value is null)
        {
            string option = result.Parent is OptionResult parent ? $"{parent.Option.Name}: " : "";
            result.AddError($"{option}'{token.Value}' is not {expected}.");
        }

        return value;
    }
}
