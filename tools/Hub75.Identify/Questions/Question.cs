using System.Text.Json.Serialization;

namespace Hub75.Identify.Questions;

/// <summary>The parts of a run, in order.</summary>
public enum Stage
{
    Size,
    Signals,
    Rows,
    Clock,
    Wiring,
    Wall,
    Confirm,
}

/// <summary>What a question is about, whatever its words.</summary>
public enum Topic
{
    Size,
    Pin,
    StartUp,
    ChipName,
    Color,
    Edge,
    OneLed,
    Direction,
    Rows,
    PanelPicture,
    Sharpness,
    Bars,
    Flaw,
    OtherLane,
    FirstColor,
    OthersFirstColor,
    Chain,
    Outline,
    WallPicture,
    Place,
    Obstacle,
}

/// <summary>Something that is or was wrong.</summary>
public sealed record Finding(string Title, string Cause, string Cure);

/// <summary>What the device shows during a question: a trial config, and a scan buffer for it.</summary>
public sealed record Probe(string Config, byte[] ScanBuffer);

/// <summary>Something to ask a person who is looking at the wall. An answer is a list of numbers; each kind says which.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(NumbersQuestion), "numbers")]
[JsonDerivedType(typeof(TextQuestion), "text")]
[JsonDerivedType(typeof(ChoiceQuestion), "choice")]
[JsonDerivedType(typeof(BarsQuestion), "bars")]
[JsonDerivedType(typeof(RowsQuestion), "rows")]
[JsonDerivedType(typeof(PlaceQuestion), "place")]
public abstract record Question(Topic Topic, string Text)
{
    public Stage Stage { get; init; }

    /// <summary>How far the stage has come, from 0 to 1. Its length is not known, so each question takes a share of what is left.</summary>
    public double Progress { get; init; }

    public string? Hint { get; init; }

    /// <summary>Why this is being asked again.</summary>
    public string? Notice { get; init; }

    /// <summary>The fault that stops the run, which only the user can cure.</summary>
    public Finding? Obstacle { get; init; }

    /// <summary>The faults found so far that the config will cure.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    [JsonIgnore]
    public Probe? Probe { get; init; }

    public abstract bool Accepts(int[] answer);
}

public sealed record Field(string Label, int Least, int Most, int Value);

/// <summary>Answered by a number for each field.</summary>
public sealed record NumbersQuestion(Topic Topic, string Text, IReadOnlyList<Field> Fields) : Question(Topic, Text)
{
    public override bool Accepts(int[] answer) =>
        answer.Length == Fields.Count && answer.Zip(Fields).All(pair => pair.First >= pair.Second.Least && pair.First <= pair.Second.Most);
}

/// <summary>Answered by the code of each character. None at all stand for <paramref name="Skip"/>.</summary>
/// <param name="Skip">The label of the button for a user who cannot say.</param>
public sealed record TextQuestion(Topic Topic, string Text, string Label, IReadOnlyList<string> Suggestions, string Skip) : Question(Topic, Text)
{
    public int MostCharacters { get; } = 24;

    public static string Read(int[] answer) => string.Concat(answer.Select(code => (char)code)).Trim();

    public override bool Accepts(int[] answer) => answer.Length <= MostCharacters && answer.All(code => code is >= ' ' and <= '~');
}

public sealed record Choice(string Label, LedImage? Picture = null, Light? Color = null);

/// <summary>Answered by the index of a choice.</summary>
public sealed record ChoiceQuestion(Topic Topic, string Text, IReadOnlyList<Choice> Choices) : Question(Topic, Text)
{
    public override bool Accepts(int[] answer) => answer is [>= 0 and int index] && index < Choices.Count;
}

/// <summary>Answered by the number, from 0 and in order, of each line of the first panel that has any light.</summary>
/// <param name="AreColumns">The lines run up and down, and are counted from the left. Otherwise they are counted from the top.</param>
public sealed record RowsQuestion(string Text, int Width, int Height, bool AreColumns) : Question(Topic.Rows, Text)
{
    public override bool Accepts(int[] answer) => answer.All(line => line >= 0 && line < (AreColumns ? Width : Height)) && answer.Distinct().Order().SequenceEqual(answer);
}

/// <summary>A grid of cells on the first panel, each of which a bar may fill.</summary>
public sealed record BarGrid(int Left, int Top, int Columns, int Rows, int BarWidth, int BarHeight)
{
    public bool Holds(int x, int y) => x >= Left && x < Left + (Columns * BarWidth) && y >= Top && y < Top + (Rows * BarHeight);
}

/// <summary>Answered, for each colour, by the x and y of any LED of its bar, or by <see cref="Nowhere"/> twice. No numbers at all say that bars are doubled.</summary>
/// <param name="Known">What the first panel is thought to show, apart from the bars.</param>
public sealed record BarsQuestion(Topic Topic, string Text, LedImage Known, BarGrid Grid, IReadOnlyList<Light> Colors) : Question(Topic, Text)
{
    public const int Nowhere = -1;

    public override bool Accepts(int[] answer) =>
        answer.Length == 0 ? Topic == Topic.Bars
        : answer.Length == 2 * Colors.Count && answer.Chunk(2).All(led => led is [Nowhere, Nowhere] || Grid.Holds(led[0], led[1]));
}

/// <summary>Answered by the x and y of a panel's top-left LED, counted from that of <paramref name="Placed"/>, and its rotation.</summary>
/// <param name="Placed">What the panels before it in the chain show.</param>
/// <param name="Panel">What it shows, upright.</param>
/// <param name="Areas">Where the panels before it are, each as x, y, width and height.</param>
/// <param name="Rotation">That of the panel before it, as a first guess.</param>
public sealed record PlaceQuestion(string Text, LedImage Placed, LedImage Panel, int[][] Areas, int Rotation) : Question(Topic.Place, Text)
{
    private const int Farthest = 4096;

    public override bool Accepts(int[] answer) =>
        answer is [>= -Farthest and <= Farthest, >= -Farthest and <= Farthest, 0 or 90 or 180 or 270];
}
