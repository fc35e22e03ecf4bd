using System.Text;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;

namespace Hub75.Bench;

/// <summary>Draws the architecture page's timing picture from the pins of a small wall.</summary>
internal static class TimingPlot
{
    private const int Left = 64;
    private const int Top = 64;
    private const int Pitch = 34;
    private const int High = 16;
    private const double ClockWidth = 3.4;

    // By their bits in a PinTrace.
    private static readonly (string Name, int Bit)[] Signals = [("R1", 0), ("LAT", 11), ("OE", 12), ("A", 6)];

    public static void Write(string repository)
    {
        using HostPort port = HostPort.Acquire();
        const string Config = """{ "display": { "depth": 3, "gamma": "linear", "clockMHz": 10, "minRefreshHz": 9000 } }""";
        using LedDisplay display = LedDisplay.Start(ConfigReader.Read(Config).Config!, port.Unit);
        for (int x = 0; x < display.Width; x++)
        {
            display.Fill(x, 0, 1, display.Height, (x / 4 * 255 / 7) << 16);
        }

        display.Show();
        int slot = display.Plan.Schedule.SlotClocks;
        int slotsInRow = (int)display.Plan.Schedule.RowClocks / slot;
        int slots = (2 * slotsInRow) + 1;
        ushort[] pins = port.Capture()!.Cycle[..(slots * slot)];
        int bottom = Top + ((Signals.Length + 1) * Pitch);
        var svg = new StringBuilder($"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {X(pins.Length) + 12:F0} {bottom + 26}" font-family="sans-serif" font-size="12" fill="#333">
            <rect width="100%" height="100%" fill="#fff"/>
            <text x="8" y="{Top - 32}">Shifts in</text><text x="8" y="{bottom + 12}">Lights</text>

            """);
        for (int index = 0; index < slots; index++)
        {
            string Caption(int of) => $"row {of / slotsInRow}, plane {Math.Min(of % slotsInRow, display.Plan.Depth - 1)}";
            string middle = $"""x="{X((index * slot) + (slot / 2)):F1}" text-anchor="middle" """;
            svg.Append(null, $"""
                <path d="M{X(index * slot):F1} {Top - 46}V{bottom + 18}" stroke="#ddd"/><text {middle}y="{Top - 32}">{Caption(index)}</text>
                <text {middle}y="{bottom + 12}" fill="#0a7d4f">{(index == 0 ? "the last row" : Caption(index - 1))}</text>

                """);
        }

        svg.Append(Trace("CLK", 0, [.. Enumerable.Range(0, pins.Length * 2).Select(half => half % 2 == 1)], ClockWidth / 2, "#999"));
        foreach ((int index, (string name, int bit)) in Signals.Index())
        {
            svg.Append(Trace(name, index + 1, [.. pins.Select(sample => ((sample >> bit) & 1) != 0)], ClockWidth, name == "OE" ? "#0a7d4f" : "#333"));
        }

        string path = Path.Combine(repository, "docs", "images", "timing.svg");
        File.WriteAllText(path, svg.Append("</svg>\n").ToString());
        Console.WriteLine($"\nThe timing picture is drawn in {Path.GetRelativePath(repository, path)}.");
    }

    private static double X(int clock) => Left + (clock * ClockWidth);

    private static string Trace(string name, int row, bool[] levels, double step, string colour)
    {
        int low = Top + (row * Pitch);
        IEnumerable<string> edges = Enumerable.Range(1, levels.Length - 1).Where(at => levels[at] != levels[at - 1])
            .Select(at => $"H{Left + (at * step):F1}V{low - (levels[at] ? High : 0)}");
        return $"""
            <text x="8" y="{low - 3}" font-weight="bold">{name}</text>
            <path d="M{Left} {low - (levels[0] ? High : 0)}{string.Concat(edges)}H{Left + (levels.Length * step):F1}" fill="none" stroke="{colour}" stroke-width="{(step < ClockWidth ? 0.6 : 1.4)}"/>

            """;
    }
}
