namespace Hub75.Config;

/// <summary>The most that a config may ask for. A board's memory usually runs out well before.</summary>
public static class ConfigLimits
{
    public const int FileBytes = 64 * 1024;
    public const int PanelWidth = 512;
    public const int PanelHeight = 256;

    /// <summary>With lines A to E as a binary number.</summary>
    public const int Addresses = 32;

    /// <summary>With a row decoder that is one shift register.</summary>
    public const int ShiftedAddresses = 64;

    public const int TileRuns = 2048;

    /// <summary>Rows, and columns, of a named layout.</summary>
    public const int GridSide = 32;

    public const int Panels = GridSide * GridSide;

    /// <summary>A listed panel's x and y.</summary>
    public const int Position = 16383;

    /// <summary>The length of the whole chain's shift register.</summary>
    public const int ChainClocks = 65536;

    /// <summary>The wall's width times its height, gaps included.</summary>
    public const int FramePixels = 4 * 1024 * 1024;

    public const int TokenLength = 128;
    public const int AllowedAddresses = 64;
}
