namespace Hub75.Geometry;

/// <summary>The halves of a panel that RGB1 and RGB2 drive, in that order.</summary>
public enum LaneSplit
{
    TopBottom,
    LeftRight,
    RightLeft,
}
