using Hub75.Boards;
using Hub75.Identify.Questions;
using Hub75.Spwm;

namespace Hub75.Identify.Solving;

/// <summary>The cause and cure of each fault, in words for the user.</summary>
internal static class Faults
{
    private const string SwitchOff = "Switch off before you move any wire.";
    private const string StaysDark = "The panel stays dark";
    private const string CheckPower = "Check that the panel has its own 5 V supply, that the cable is in its IN socket (the arrows on its back point away from it), "
        + "that GND joins panel and board, and that CLK, LAT and OE are on the GPIOs in the config.";

    private const string ImportMap = "If another driver has this panel's pixel map, hub75 import takes any map.";

    public static Finding Dark { get; } = new(
        StaysDark,
        "No driver start-up lit it. Either it lacks power or a signal, or its driver chips are of the S-PWM kind, which keep the "
        + "picture in their own memory and light only when they are named.",
        $"{CheckPower} Then look again, and give the name on the chips. The S-PWM chips that can be driven are {SpwmNames}.");

    public static Finding ShortedColorWires { get; } = new(
        "The colour wires do not light one colour each",
        "Two of R1, G1, B1, R2, G2 and B2 touch, or have changed places between the two halves of the panel.",
        $"{SwitchOff} Follow each from its GPIO to the panel's input.");

    public static Finding Smeared { get; } = new(
        "The picture smears with either clock phase",
        "The signals reach the panel in poor geometry, even with a slow clock. The board gives 3.3 V, and many panels want nearly 5.",
        "Shorten the wires, join more of the GND pins, and put a 74HCT245 level shifter between the board and the panel.");

    public static Finding DarkPanels { get; } = new(
        "Some panels stay dark",
        "No driver start-up lit them, so they lack power or the cable to them is out.",
        $"{SwitchOff} Give every panel its own 5 V lead, and check that each cable runs from one panel's OUT to the next one's IN. "
        + "If all panels from one onwards are dark, suspect the cable into that one.");

    public static Finding MixedPanels { get; } = new(
        "The panels differ in their colours",
        "They are of different models or batches, and identify tries one colour order for the whole chain.",
        "Start over with 1 as the number of panels. Then add the layout to that config, and give the odd panel its own colorOrder in layout.oddPanels.");

    public static Finding Overlap { get; } = new(
        "The answers about the wall do not fit together",
        "An earlier panel was put in the wrong place, or the size or number of panels is wrong.",
        "Look again to place the panels anew, or start over to change the size or number.");

    private static string SpwmNames => SpwmChip.Names.Replace(" ", ", ", StringComparison.Ordinal);

    public static string SignalName(int signal) => Board.Signals()[signal].ToUpperInvariant();

    /// <param name="seen">A sentence for each try that lit lines.</param>
    public static Finding UnknownRows(IReadOnlyList<string> seen) => new(
        "No row decoder reaches each row in turn",
        $"{(seen.Count == 0 ? "No try lit whole lines." : string.Join(' ', seen))} The size may be wrong, or one of the wires A to E stuck high or shorted. "
        + "Otherwise the panel shares a row among several addresses, which identify cannot follow.",
        $"Count one panel's LEDs again, and start over if the size was wrong. {SwitchOff} Follow A to E, and the six colour wires, "
        + $"from their GPIOs to the panel's input. A panel with no E input may have GND on that pin. {ImportMap}");

    public static Finding UnknownWiring(int found, int columns, int lane) => new(
        "The bars do not add up to the whole panel",
        $"{found} of the {columns} bars that {SignalName(lane * Facts.WiresInLane)} should feed were followed, and then the answers contradicted each other. "
        + "The size may be wrong, a column of LEDs may be dead, or each address may take its own path through the columns.",
        $"Count one panel's LEDs again, and start over if the size was wrong. Try another panel of the batch, if there is one. {ImportMap}");

    public static Finding DarkDespiteStartUp(string chip) => new(StaysDark, $"What {chip} chips need has been tried, so the panel lacks power or a signal.", CheckPower);

    public static Finding DarkSpwm(string chip) => new(
        StaysDark,
        $"The usual settings for {chip} chips did not light it. Either it lacks power or a signal, or it needs other words in the chips' registers: these differ from panel to panel.",
        $"{CheckPower} Then set panel.driver to {chip} and try other words, as docs/spwm.md describes. Once the panel lights, identify starts from that config.");

    public static Finding UnsupportedChip(string chip) => new(
        $"{chip} chips cannot be driven",
        "They are not plain shift registers, and take commands that this firmware does not know.",
        $"Use another panel or another controller. The S-PWM chips that can be driven are {SpwmNames}.");

    public static Finding TooLarge(string why) => new("The wall is too large", why, "Check the size and the number of panels, or share the wall among several controllers.");

    public static Finding DeadColorWire(int signal) => new(
        $"Wire {SignalName(signal)} lights nothing",
        "It is loose, broken or on another GPIO than the config says, or it has changed places with a wire of the other half.",
        $"{SwitchOff} Follow it from its GPIO to the panel's input.");

    /// <param name="line">0 for A.</param>
    /// <param name="orSecondLane">A panel whose second lane is dead looks the same.</param>
    public static Finding DeadAddressLine(int line, bool orSecondLane)
    {
        string name = SignalName(Facts.FirstAddressPin + line);
        return new(
            $"Line {name} does not reach the panel",
            $"Without it half of the rows stay dark, and the others show two rows at once.{(name == "E" ? " Many boards and cables leave E out, or tie it to GND." : "")}",
            $"{SwitchOff} Run a wire from the GPIO of pins.{name.ToLowerInvariant()} to the panel's {name} input."
            + (name == "E" ? " That is pin 8 of the connector; a board may have a jumper for it." : "")
            + (orSecondLane ? " If the dark half is in one piece, check R2, G2 and B2 too." : ""));
    }

    /// <summary>What was wrong with the device's settings, going by what has been found.</summary>
    public static Finding[] Cured(Facts configured, Facts found)
    {
        int[] moved = [.. Enumerable.Range(0, found.Pins.Length).Where(signal => found.Pins[signal] != configured.Pins[signal])];
        int[] added = [.. moved.Where(signal => !configured.Pins.Contains(found.Pins[signal]))];
        int[] colorWires = [.. moved.Where(signal => signal < Facts.FirstAddressPin)];
        int[] addressLines = [.. moved.Except(colorWires).Except(added)];
        (bool Applies, string Title, string Cause, string Cure)[] all =
        [
            (found.Driver.Name != configured.Driver.Name, "Driver start-up",
                found.Driver.Spwm is null ? "The driver chips stay dark until their registers are set." : "The driver chips are S-PWM, and take signals of their own.",
                $"panel.driver is now {found.Driver.Name}."),
            (found.ColorOrder != configured.ColorOrder, "Swapped colours",
                "The R, G and B wires light other colours than the config said.", $"panel.colorOrder is now {found.ColorOrder}."),
            (colorWires.Length > 0, "Crossed colour wires",
                $"{Names(colorWires)} are not on the GPIOs that the config said.", "Their pins are exchanged, so the wires can stay."),
            (found.RowDecoder.Name != configured.RowDecoder.Name, "Row decoder",
                "The panel reads lines A to E in another way than the config said.", $"panel.rowDecoder is now {found.RowDecoder.Name}."),
            (added.Length > 0, "Missing address line",
                $"The config had no pin for {Names(added)}, so half of the rows stayed dark.", "It has one now."),
            (addressLines.Length > 0, "Crossed address lines",
                $"{Names(addressLines)} are not on the GPIOs that the config said, which shuffled the rows.", "Their pins are exchanged, so the wires can stay."),
            (found.Lanes == 1 && configured.Lanes == 2, "One lane",
                "R1, G1 and B1 drive the whole panel, not just its upper half.", "panel.lanes is now 1."),
            (found.ClockFalling != configured.ClockFalling, "Clock phase",
                "The panel read its data just as it changed, which shifts or smears the picture.", $"display.clockPhase is now {(found.ClockFalling ? "falling" : "rising")}."),
            (found.ClockMHz < (found.Driver.Spwm is null ? configured.ClockMHz : Math.Min(configured.ClockMHz, SpwmChip.ClockMHz)), "Clock too fast",
                "The picture smeared with either clock phase.", $"display.clockMHz is now {found.ClockMHz}. A level shifter may allow more."),
        ];
        return [.. all.Where(fault => fault.Applies).Select(fault => new Finding(fault.Title, fault.Cause, fault.Cure))];
    }

    private static string Names(int[] signals) =>
        signals.Length < 2 ? string.Concat(signals.Select(SignalName)) : $"{string.Join(", ", signals[..^1].Select(SignalName))} and {SignalName(signals[^1])}";
}
