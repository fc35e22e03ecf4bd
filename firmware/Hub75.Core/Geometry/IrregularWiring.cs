namespace Hub75.Geometry;

/// <summary>How a panel departs from the usual kind, whose addresses count rows downwards and whose two lanes are alike, one above the other.</summary>
public sealed class IrregularWiring
{
    public LaneSplit LaneSplit { get; set; }

    /// <summary>RGB2's tile, where it is not RGB1's.</summary>
    public Wiring? SecondLane { get; set; }

    /// <summary>For each row as the tile counts them, the row that lights. A list shorter than the panel repeats downwards.</summary>
    public int[]? RowOrder { get; set; }

    /// <summary>Every LED's place, spelt out. With these, no tile and nothing else here has any effect.</summary>
    public WiringPaths? Paths { get; set; }
}
