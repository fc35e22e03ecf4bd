using Hub75.Geometry;

namespace Hub75.Identify.Solving;

/// <summary>A wiring of the catalogue, laid out for one panel.</summary>
internal sealed record NamedWiring(string Name, bool UpsideDown, Column?[] Columns)
{
    public static NamedWiring[] For(Facts facts) =>
    [
        .. from name in WiringCatalogue.NamesFor(facts.LaneWidth, facts.Bands)
           let wiring = WiringCatalogue.Find(name, facts.LaneWidth, facts.Bands)!
           select new NamedWiring(name, wiring.UpsideDown, Tiles.Expand(wiring, facts.LaneWidth)),
    ];
}
