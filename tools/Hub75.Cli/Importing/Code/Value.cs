using System.Globalization;

namespace Hub75.Cli.Importing.Code;

/// <summary>What an expression gives: a number, a string, a library's constant or a list; or why the file does not tell.</summary>
internal sealed record Value(string Text)
{
    /// <summary>Python's None.</summary>
    public static readonly Value None = new("");

    /// <inheritdoc cref="Setting.Unknown"/>
    public string? Unknown { get; init; }

    /// <inheritdoc cref="Setting.Caveat"/>
    public string? Caveat { get; init; }

    /// <summary>The members of a list, a dictionary or an initializer, and their keys where they have any.</summary>
    public IReadOnlyList<(string? Key, Value Value)>? Items { get; init; }

    public double? Number => Unknown is null && double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    public bool IsNone => Text == "" && Unknown is null && Items is null;

    public bool? Truth => Unknown is not null ? null : Items is not null ? Items.Count > 0 : Text != "" && Number != 0;

    public static Value Of(double number) => new(number.ToString(CultureInfo.InvariantCulture));

    public static Value Of(bool truth) => Of(truth ? 1 : 0);

    public static Value NotKnown(string why) => new("") { Unknown = why };

    public static Value List(IReadOnlyList<(string? Key, Value Value)> items) => new("a list") { Items = items };

    public Value? Find(string key) => Items?.LastOrDefault(item => item.Key == key).Value?.Given(Caveat);

    /// <summary>The same value, which also rests on this assumption.</summary>
    public Value Given(string? caveat) => this with { Caveat = Caveat ?? caveat };

    public bool IsSameAs(Value other) => Unknown is null && other.Unknown is null && Text == other.Text
        && (Items ?? []).Select(item => (item.Key, item.Value.Text)).SequenceEqual((other.Items ?? []).Select(item => (item.Key, item.Value.Text)));

    public Setting AsSetting(int line, string written) =>
        Items is [(null, { Items: null } only)] ? only.AsSetting(line, written) : new(Text, line, written) { Unknown = Unknown, Caveat = Caveat };
}
