using System.Drawing;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>One picture's area, and the part of it that each controller shows. Parts may overlap or leave gaps.</summary>
internal sealed record Canvas(Size Size, Rectangle[] Parts)
{
    /// <summary>Puts each part at its own corner, or else next in reading order, <paramref name="columns"/> to a row.</summary>
    public static Canvas Arrange(IEnumerable<(Size Size, Point? Corner)> displays, int columns)
    {
        List<Rectangle> parts = [];
        foreach ((Size size, Point? corner) in displays)
        {
            Point next = parts.Count % columns == 0 ? new Point(0, parts.Max(part => (int?)part.Bottom) ?? 0) : new Point(parts[^1].Right, parts[^1].Top);
            parts.Add(new Rectangle(corner ?? next, size));
        }

        var whole = new Size(parts.Max(part => part.Right), parts.Max(part => part.Bottom));
        return Sizes.IsAllowed(whole) ? new Canvas(whole, [.. parts]) : throw new CommandException($"The canvas would be {whole.ToText()}, which is more than {Sizes.Limit}.");
    }
}
