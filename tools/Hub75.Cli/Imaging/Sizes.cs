using System.Drawing;
using System.Globalization;

namespace Hub75.Cli.Imaging;

/// <summary>Sizes of displays and raw frames, as users write them: 64x32.</summary>
internal static class Sizes
{
    public const string Limit = "16 megapixels (4096x4096)";
    public const string Form = $"WIDTHxHEIGHT, such as 64x32, up to {Limit}";

    private const int MaxPixels = 4096 * 4096;

    public static bool IsAllowed(Size size) => size is { Width: > 0, Height: > 0 } && (long)size.Width * size.Height <= MaxPixels;

    public static Size? TryParse(string text) =>
        TryParsePair(text, 'x', 'X', '×', '*') is Point pair && IsAllowed((Size)pair) ? (Size)pair : null;

    public static Point? TryParsePair(string text, params char[] separators) =>
        text.Split(separators, StringSplitOptions.TrimEntries) is [var first, var second]
        && ushort.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out ushort x)
        && ushort.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out ushort y) ? new Point(x, y) : null;

    public static string ToText(this Size size) => $"{size.Width}x{size.Height}";
}
