using Hub75.Json;
using Hub75.Simulator;
using Hub75.Simulator.Panels;
using Hub75.Simulator.Spwm;

namespace Hub75.Cli.Simulating;

/// <summary>The "faults" section of a physical wall's file: how the hardware differs from what the rest describes.</summary>
internal static class Faults
{
    private const double LongestRowLagNs = 100_000;
    private const double StrongestLight = 10;
    private const int LongestQuote = 40;

    private static readonly string[] Drivers = [.. ColumnChip.Names, .. SpwmKind.Names];
    private static readonly string[] ColorOrders = ["rgb", "rbg", "grb", "gbr", "brg", "bgr"];

    private static readonly Dictionary<string, Func<PhysicalWall, JsonItem, PhysicalWall>> Kinds = new(StringComparer.OrdinalIgnoreCase)
    {
        ["driver"] = (wall, value) => wall with { Driver = OneOf(value, Drivers) },
        ["rowDecoder"] = (wall, value) => wall with { RowDecoder = OneOf(value, RowSelector.Names) },
        ["colorOrder"] = (wall, value) => wall with { ColorOrder = OneOf(value, ColorOrders) },
        ["clockPhase"] = (wall, value) => wall with { WantsFallingClock = OneOf(value, ["rising", "falling"]) == "falling" },
        ["smears"] = (wall, value) => wall with { Smears = FlagOf(value) },
        ["colors"] = (wall, value) => wall with { Colors = value.TryGetInteger(out int colors) && colors is >= 1 and <= 3 ? colors : throw Not(value, "1, 2 or 3") },
        ["oeActive"] = (wall, value) => wall with { OeActiveHigh = OneOf(value, ["low", "high"]) == "high" },
        ["invertData"] = (wall, value) => wall with { LightsOnLow = FlagOf(value) },
        ["latchOnRise"] = (wall, value) => wall with { LatchesOnRise = FlagOf(value) },
        ["crossed"] = (wall, value) => wall with { Crossed = ListOf(value, PairOfSignals) },
        ["disconnected"] = (wall, value) => wall with { Disconnected = ListOf(value, SignalOf) },
        ["stuckHigh"] = (wall, value) => wall with { StuckHigh = ListOf(value, SignalOf) },
        ["deadPanels"] = (wall, value) => wall with { DeadPanels = ListOf(value, place => PlaceIn(wall, place)) },
        ["brokenCable"] = (wall, value) => wall with { BrokenCable = PlaceIn(wall, value) },
        ["oddPanels"] = (wall, value) => wall with { OddPanels = [.. ListOf(value, panel => OddPanelIn(wall, panel)), .. wall.OddPanels] },
        ["light"] = (wall, value) => wall with { Leds = LightOf(value) },
        ["rowLagNs"] = (wall, value) => wall with { RowLagNs = NumberTo(value, LongestRowLagNs) },
    };

    /// <summary>The wall with every fault that is well stated. Each that is not adds a line to <paramref name="errors"/>.</summary>
    public static PhysicalWall Apply(PhysicalWall wall, JsonItem faults, List<string> errors)
    {
        if (faults.Kind != JsonKind.Section)
        {
            errors.Add($"line {faults.Line}: faults: this must be a section, such as {{ \"disconnected\": [\"E\"] }}");
            return wall;
        }

        var seen = new HashSet<string>(Kinds.Comparer);
        foreach (JsonItem fault in faults.Members())
        {
            try
            {
                wall = !Kinds.TryGetValue(fault.Key, out var apply) ? throw new FormatException($"unknown fault; the faults are {string.Join(", ", Kinds.Keys)}")
                    : seen.Add(fault.Key) ? apply(wall, fault)
                    : throw new FormatException("this key appears twice");
            }
            catch (FormatException e)
            {
                errors.Add($"line {fault.Line}: faults.{Printable(fault.Key)}: {e.Message}");
            }
        }

        return wall;
    }

    private static OddPanel OddPanelIn(PhysicalWall wall, JsonItem value)
    {
        const string Form = "a panel such as { \"place\": 1, \"driver\": \"FM6126A\", \"colorOrder\": \"bgr\", \"light\": 1.2 }";
        (JsonItem? place, JsonItem? driver, JsonItem? order, JsonItem? light) = (value.Find("place"), value.Find("driver"), value.Find("colorOrder"), value.Find("light"));
        return place is null || value.Count != new[] { place, driver, order, light }.Count(key => key is not null)
            ? throw Not(value, Form)
            : new OddPanel(PlaceIn(wall, place), driver is null ? null : OneOf(driver, Drivers), order is null ? null : OneOf(order, ColorOrders))
            {
                Light = light is null ? null : LightOf(light),
            };
    }

    private static LedLight LightOf(JsonItem value) =>
        (value.Kind == JsonKind.List ? ListOf(value, color => NumberTo(color, StrongestLight)) : [.. Enumerable.Repeat(NumberTo(value, StrongestLight), 3)]) is [var red, var green, var blue]
            ? new LedLight(red, green, blue)
            : throw Not(value, "one number, or three for red, green and blue, such as [1, 1.1, 1.4]");

    private static (Signal, Signal) PairOfSignals(JsonItem value) =>
        value.Kind == JsonKind.List && ListOf(value, SignalOf) is [Signal one, Signal other]
            ? (one, other)
            : throw Not(value, "a pair of signals; write a list of pairs, such as [[\"A\", \"B\"]]");

    private static bool FlagOf(JsonItem value) => value.TryGetBoolean(out bool flag) ? flag : throw Not(value, "true or false");

    private static Signal SignalOf(JsonItem value) => Enum.Parse<Signal>(OneOf(value, Enum.GetNames<Signal>()));

    /// <summary>People count panels from 1, as the wiring diagram does; the model counts from 0.</summary>
    private static int PlaceIn(PhysicalWall wall, JsonItem value) =>
        value.TryGetInteger(out int place) && place >= 1 && place <= wall.Chain.Count
            ? place - 1
            : throw Not(value, $"a place in this chain, from 1, next to the controller, to {wall.Chain.Count}");

    private static double NumberTo(JsonItem value, double most) =>
        value.TryGetNumber(out double number) && number >= 0 && number <= most ? number : throw Not(value, $"a number from 0 to {most}");

    private static string OneOf(JsonItem value, IReadOnlyList<string> names) =>
        names.FirstOrDefault(name => name.Equals(value.Text, StringComparison.OrdinalIgnoreCase)) ?? throw Not(value, $"one of {string.Join(", ", names)}");

    private static T[] ListOf<T>(JsonItem value, Func<JsonItem, T> read) =>
        value.Kind == JsonKind.List ? [.. value.Members().Select(read)] : throw Not(value, "a list in [ ]");

    private static FormatException Not(JsonItem value, string expected) =>
        new($"{(value.Kind is JsonKind.List or JsonKind.Section ? "this" : $"\"{Printable(value.Text)}\"")} is not {expected}");

    private static string Printable(string text) => string.Concat(text.Where(letter => !char.IsControl(letter)).Take(LongestQuote));
}
