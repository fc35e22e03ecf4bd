using Hub75.Interop;

namespace Hub75.Server.Patterns;

internal static class Colors
{
    public const int Black = 0x000000;
    public const int Red = 0xFF0000;
    public const int Green = 0x00FF00;
    public const int Blue = 0x0000FF;
    public const int White = 0xFFFFFF;

    /// <summary>Added to a colour, makes it fade to black at the picture's left edge.</summary>
    public const int FadesToLeft = Shared.Fades;

    /// <summary>Red, green, blue and white for 0 to 3.</summary>
    public static int Primary(int index) => index == 3 ? White : Red >> (8 * index);

    public static string PrimaryName(int index) => index switch { 0 => "red", 1 => "green", 2 => "blue", _ => "white" };
}
