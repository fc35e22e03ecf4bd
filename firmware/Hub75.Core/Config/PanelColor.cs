namespace Hub75.Config;

/// <summary>How one panel of a wall is driven unlike the others.</summary>
public sealed class PanelColor
{
    public PanelColor(int index) => Index = index;

    /// <summary>In <see cref="Geometry.Wall.Panels"/>, so 0 is next to the controller.</summary>
    public int Index { get; }

    /// <summary>In place of <see cref="PanelConfig.ColorOrder"/>; null where that holds.</summary>
    public string? ColorOrder { get; set; }

    /// <summary>0 to 255, as a share of the wall's light.</summary>
    public int Brightness { get; set; } = 255;

    /// <summary>Multiplies the wall's; null for none.</summary>
    public WhiteBalance? WhiteBalance { get; set; }
}
