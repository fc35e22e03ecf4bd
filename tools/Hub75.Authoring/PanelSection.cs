using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Authoring;

/// <summary>Finds the simplest "panel" section that equals a pixel map.</summary>
public static class PanelSection
{
    private const string Standard = "standard";
    private const string UpsideDownEnding = "-upside-down";

    // Simplest is shortest to write. A name counts the same whatever its length, so the commoner one wins.
    private const int CostOfName = 10;
    private const int CostOfKey = 12;

    // Paths are terse, but take more of a board's memory and time than a tile.
    private const int CostOfPathLetter = 3;
    private const int CostOfPaths = 200;

    private static readonly string[] SplitNames = ["top-bottom", "left-right", "right-left"];
    private static readonly bool[] UprightFirst = [false, true];

    /// <summary>A catalogue name where one fits; else what is shortest of names and tiles with their qualifying keys; else paths.</summary>
    /// <param name="width">LEDs across.</param>
    /// <param name="height">LEDs down.</param>
    /// <param name="addresses">The N of "1/N scan". Above 32, the section also names a row decoder that has so many.</param>
    /// <param name="clocks">The length of the panel's shift register.</param>
    /// <param name="leds">Row by row. Clock 0 is shifted out first.</param>
    /// <exception cref="ArgumentException">The numbers describe no panel. The message is meant for users.</exception>
    public static JsonObject Of(int width, int height, int addresses, int clocks, IReadOnlyList<(int Lane, int Address, int Clock)> leds)
    {
        var map = new PixelMap(width, height, addresses, clocks, leds);
        map.Check();
        int lanes = map.Lanes;
        IEnumerable<Way> tiled =
            from split in lanes == 1 ? [LaneSplit.TopBottom] : Enum.GetValues<LaneSplit>()
            from upsideDown in UprightFirst
            from way in ByTiles(upsideDown ? map.UpsideDown() : map, lanes, split, upsideDown)
            select way;
        JsonObject keys = tiled.Append(ByPaths(map)).MinBy(way => way.Cost)!.Keys;

        var section = new JsonObject { ["width"] = width, ["height"] = height };
        if (keys.ContainsKey("wiring"))
        {
            section["addresses"] = addresses;
        }

        if (lanes == 1)
        {
            section["lanes"] = 1;
        }

        foreach ((string key, JsonNode? value) in keys)
        {
            section[key] = value!.DeepClone();
        }

        if (addresses > ConfigLimits.Addresses)
        {
            section["rowDecoder"] = "shift-step";
        }

        return section;
    }

    private static Way ByPaths(PixelMap map)
    {
        string[] paths = [.. PathTexts.Of(map)];
        var wiring = new JsonObject { ["paths"] = JsonSerializer.SerializeToNode(paths) };
        return new Way(new JsonObject { ["wiring"] = wiring }, CostOfPaths + (CostOfPathLetter * paths.Sum(path => path.Length)));
    }

    /// <summary>The ways to describe a map that has already been turned, if its wiring is to be upside down.</summary>
    private static IEnumerable<Way> ByTiles(PixelMap map, int lanes, LaneSplit split, bool upsideDown)
    {
        LaneBands? first = LaneBands.Of(map, lanes, split, 0);
        LaneBands? second = lanes == 1 ? first : LaneBands.Of(map, lanes, split, 1);
        if (first is null || second is null)
        {
            return [];
        }

        LaneBands turned = second.Turned();
        Choice[] choices =
        [
            .. from name in WiringCatalogue.NamesFor(first.Width, first.Count)
               where !name.EndsWith(UpsideDownEnding, StringComparison.Ordinal)
               select new Choice(name, WiringCatalogue.Find(name, first.Width, first.Count)!),
            .. from lane in new[] { first, second, turned } let tile = lane.Tile() where tile.Runs.Length <= ConfigLimits.TileRuns select new Choice(null, tile),
        ];
        Fit[] seconds = [.. Fits(choices, second, isTurned: false), .. Fits(choices, turned, isTurned: true)];
        return from one in Fits(choices, first, isTurned: false)
               from other in lanes == 1 ? [one] : seconds
               let isOneList = lanes == 1 || split != LaneSplit.TopBottom
               where !isOneList || one.Rows.SequenceEqual(other.Rows)
               select Describe(one, other, split, isOneList ? one.Rows : [.. one.Rows, .. other.Rows], upsideDown);
    }

    private static IEnumerable<Fit> Fits(Choice[] choices, LaneBands lane, bool isTurned) =>
        from choice in choices
        let rows = lane.RowsOf(choice.Wiring)
        where rows is not null
        select new Fit(choice, isTurned, isTurned ? [.. Enumerable.Reverse(rows)] : rows);

    private static Way Describe(Fit first, Fit second, LaneSplit split, int[] rows, bool upsideDown)
    {
        var keys = new JsonObject();
        int cost = 0;
        void Add(string key, JsonNode value, int valueCost)
        {
            keys[key] = value;
            cost += CostOfKey + valueCost;
        }

        void AddWiring(string key, Choice choice, bool isUpsideDown)
        {
            JsonNode value = choice.Name is { } name
                ? name + (isUpsideDown ? UpsideDownEnding : "")
                : ConfigJson.Tile(new Wiring(choice.Wiring.TileWidth, choice.Wiring.Runs, isUpsideDown));
            Add(key, value, choice.Name is null ? value.ToJsonString().Length : CostOfName + (isUpsideDown ? UpsideDownEnding.Length : 0));
        }

        if (first.Choice.Name != Standard || upsideDown)
        {
            AddWiring("wiring", first.Choice, upsideDown);
        }

        if (second.Choice != first.Choice || second.IsTurned)
        {
            AddWiring("lane2Wiring", second.Choice, second.IsTurned != upsideDown);
        }

        if (split != LaneSplit.TopBottom)
        {
            Add("laneSplit", SplitNames[(int)split], CostOfName);
        }

        int[] order = ShortestRepeat(upsideDown ? [.. Enumerable.Reverse(rows).Select(y => rows.Length - 1 - y)] : rows);
        if (order.Length > 1)
        {
            JsonNode list = JsonSerializer.SerializeToNode(order)!;
            Add("rowOrder", list, CostOfName + list.ToJsonString().Length);
        }

        return new Way(keys, cost);
    }

    private static int[] ShortestRepeat(int[] order) => order[..Enumerable.Range(1, order.Length).First(
        period => order.Length % period == 0 && order.Index().All(row => row.Item == row.Index - (row.Index % period) + order[row.Index % period]))];

    /// <summary>A wiring from the catalogue or, with no name, a tile.</summary>
    private sealed record Choice(string? Name, Wiring Wiring);

    /// <summary>A wiring that a lane has, as it stands or turned in its place, and the y of each row as it counts them.</summary>
    private sealed record Fit(Choice Choice, bool IsTurned, int[] Rows);

    private sealed record Way(JsonObject Keys, int Cost);
}
