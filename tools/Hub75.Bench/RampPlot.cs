using System.Text;

namespace Hub75.Bench;

/// <summary>Draws this project's grey ramp beside the two in peer-ramps.csv, which were measured in the same way.</summary>
internal static class RampPlot
{
    private const int Side = 230;
    private const int Left = 56;
    private const int Top = 58;
    private const int Pitch = Side + 34;

    // Light is drawn as the eye sees it, so that the ideal ramp is the diagonal and the dark end can be seen.
    private static readonly Func<double, double> Lightness = Simulator.Panels.WallLight.Lightness;

    public static void Write(string repository)
    {
        string[][] rows = [.. File.ReadLines(Path.Combine(repository, "tools", "Hub75.Bench", "peer-ramps.csv")).Select(line => line.Split(','))];
        (string Name, GreyRamp Ramp)[] ramps =
        [
            ("Hub75Firmware", GreyRamp.Measure(Walls.OfSize("64x64")).Ramp),
            .. rows[0].Index().Skip(1).Select(column => (column.Item, new GreyRamp([.. rows.Skip(1).Select(row => int.Parse(row[column.Index], provider: null))]))),
        ];

        var svg = new StringBuilder($"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Left + (Pitch * ramps.Length)} {Top + Side + 48}" font-family="sans-serif" font-size="12" fill="#333">
            <rect width="100%" height="100%" fill="#fff"/>
            <text transform="translate(16 {Top + (Side / 2)}) rotate(-90)" text-anchor="middle">Lightness (CIE L*)</text>

            """);
        foreach ((int index, (string name, GreyRamp ramp)) in ramps.Index())
        {
            svg.Append(Panel(Left + (index * Pitch), name, ramp, index == 0 ? "#0a7d4f" : "#b4432b"));
        }

        string path = Path.Combine(repository, "docs", "images", "grey-ramps.svg");
        File.WriteAllText(path, svg.Append("</svg>\n").ToString());
        Console.WriteLine($"\nThe grey ramps are drawn in {Path.GetRelativePath(repository, path)}.");
    }

    private static string Panel(int x, string name, GreyRamp ramp, string colour)
    {
        var points = Enumerable.Range(0, GreyRamp.Values).Select(value => $"{value * Side / 255.0:F1},{Side * (1 - Lightness(ramp.Share(value))):F1}");
        return $"""
            <g transform="translate({x} {Top})">
            <text y="-32" font-size="13" font-weight="bold">{name}</text>
            <text y="-14">{ramp.Greys} greys, {ramp.DarkerSteps} darker steps</text>
            <rect width="{Side}" height="{Side}" fill="none" stroke="#ccc"/>
            <path d="M0 {Side}L{Side} 0" stroke="#999" stroke-dasharray="3 3"/>
            <polyline points="{string.Join(' ', points)}" fill="none" stroke="{colour}" stroke-width="1.5"/>
            <text x="-4" y="10" text-anchor="end">100</text><text x="-4" y="{Side}" text-anchor="end">0</text>
            <text y="{Side + 16}">0</text><text x="{Side}" y="{Side + 16}" text-anchor="end">255</text>
            <text x="{Side / 2}" y="{Side + 32}" text-anchor="middle">Input value</text>
            </g>

            """;
    }
}
