namespace Hub75.Geometry;

/// <summary>Where each panel of a chain hangs, seen from the LED side.</summary>
public sealed class Wall
{
    public Wall(int panelWidth, int panelHeight, PanelPlacement[] panels, int rotation)
    {
        Panels = panels;
        Rotation = rotation;
        foreach (PanelPlacement panel in panels)
        {
            bool onItsSide = panel.Rotation % 180 != 0;
            int right = panel.X + (onItsSide ? panelHeight : panelWidth);
            int bottom = panel.Y + (onItsSide ? panelWidth : panelHeight);
            Width = right > Width ? right : Width;
            Height = bottom > Height ? bottom : Height;
        }
    }

    /// <summary>In cable order: the first is plugged into the controller, and takes the last bits shifted.</summary>
    public PanelPlacement[] Panels { get; }

    /// <summary>Degrees clockwise that the picture is turned: at 90 its top-left corner is the wall's top-right.</summary>
    public int Rotation { get; }

    /// <summary>The wall's width as it hangs, gaps included.</summary>
    public int Width { get; }

    /// <summary>The wall's height as it hangs, gaps included.</summary>
    public int Height { get; }

    /// <summary>The width of the frames that clients send.</summary>
    public int FrameWidth => Rotation % 180 == 0 ? Width : Height;

    /// <summary>The height of the frames that clients send.</summary>
    public int FrameHeight => Rotation % 180 == 0 ? Height : Width;
}
