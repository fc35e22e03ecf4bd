namespace Hub75.Runtime.Patterns;

/// <summary>What patterns draw on. Rectangles are all they need, and those are filled natively.</summary>
internal interface ICanvas
{
    int Width { get; }

    int Height { get; }

    /// <summary>Fills the part of a rectangle that is on the canvas with 0xRRGGBB.</summary>
    void Fill(int x, int y, int width, int height, int rgb);
}

internal static class Colors
{
    public const int Black = 0x000000;
    public const int Red = 0xFF0000;
    public const int Green = 0x00FF00;
    public const int Blue = 0x0000FF;
    public const int White = 0xFFFFFF;

    /// <summary>Added to a colour, makes it fade to black at the canvas's left edge.</summary>
    public const int FadesToLeft = 1 << 24;

    /// <summary>Red, green, blue and white for 0 to 3.</summary>
    public static int Primary(int index) => index == 3 ? White : Red >> (8 * index);

    public static string PrimaryName(int index) => index switch { 0 => "red", 1 => "green", 2 => "blue", _ => "white" };
}
