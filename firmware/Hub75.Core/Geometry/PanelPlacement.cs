namespace Hub75.Geometry;

/// <summary>One panel on the wall: mirrored left to right if asked, then turned clockwise, then put in place.</summary>
public sealed class PanelPlacement
{
    public PanelPlacement(int x, int y, int rotation, bool mirror)
    {
        X = x;
        Y = y;
        Rotation = rotation;
        Mirror = mirror;
    }

    /// <summary>The left edge of the area it covers, in pixels from the wall's.</summary>
    public int X { get; }

    /// <summary>The top edge of the area it covers, in pixels from the wall's.</summary>
    public int Y { get; }

    /// <summary>0, 90, 180 or 270.</summary>
    public int Rotation { get; }

    public bool Mirror { get; }
}
