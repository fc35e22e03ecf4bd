using Hub75.Geometry;
using Hub75.Json;

namespace Hub75.Config.Reading;

/// <summary>Reads a wiring that is written as a tile of runs, and checks that it drives each LED exactly once.</summary>
internal sealed class TileReader
{
    private const string RunsKey = "runs";
    private const string RunExample = "{ \"band\": 0, \"from\": 0, \"to\": 7 } or { \"skip\": 4 }";

    private readonly Section _section;
    private readonly JsonItem[] _sources = new JsonItem[0];

    public TileReader(Section section)
    {
        _section = section;
        int errors = section.Errors;
        section.Require("tileWidth runs", "{ \"tileWidth\": 8, \"runs\": [ { \"band\": 0, \"from\": 0, \"to\": 7 } ] }");
        int tileWidth = section.Integer("tileWidth", 1, ConfigLimits.PanelWidth, ConfigLimits.PanelWidth);
        bool upsideDown = section.Boolean("upsideDown", false);
        JsonItem? list = section.List(RunsKey, 1, ConfigLimits.TileRuns, "runs such as " + RunExample);
        if (list == null)
        {
            return;
        }

        string[] keys = ConfigKeys.Of(RunsKey);
        var runs = new WiringRun[list.Count];
        _sources = new JsonItem[runs.Length];
        int i = 0;
        for (JsonItem? member = list.First; member != null; member = member.Next, i++)
        {
            _sources[i] = member;
            runs[i] = ReadRun(section.Open(member, RunName(i), keys), tileWidth);
        }

        Wiring = section.Errors == errors ? new Wiring(tileWidth, runs, upsideDown) : null;
    }

    /// <summary>Null where a value has been refused.</summary>
    public Wiring? Wiring { get; }

    /// <summary>Names the first LED of the panel that has this place in the tile.</summary>
    public static string LedName(PanelConfig panel, Wiring wiring, int band, int x)
    {
        int y = band * panel.Addresses;
        return wiring.UpsideDown
            ? "the LED at (" + (panel.Width - 1 - x) + ", " + (panel.Height - 1 - y) + ") (band " + band + ", x " + x + ", upside down)"
            : "the LED at (" + x + ", " + y + ") (band " + band + ", x " + x + ")";
    }

    public static string WidthName(PanelConfig panel) =>
        (panel.LaneWidth == panel.Width ? "the panel's width of " : "a lane's width of ") + panel.LaneWidth;

    public bool Check(PanelConfig panel)
    {
        Wiring wiring = Wiring!;
        int errors = _section.Errors;
        if (panel.LaneWidth % wiring.TileWidth != 0)
        {
            _section.Refuse("tileWidth", "a number that divides " + WidthName(panel));
        }

        // Runs in the order of their first LED, numbered along the bands; the remainder is the run's index.
        int bands = panel.LaneHeight / panel.Addresses;
        int[] order = new int[wiring.Runs.Length];
        for (int i = 0; i < order.Length; i++)
        {
            WiringRun run = wiring.Runs[i];
            order[i] = (((run.Band * wiring.TileWidth) + (run.From < run.To ? run.From : run.To)) * ConfigLimits.TileRuns) + i;
        }

        Sorting.Sort(order);
        int covered = 0;
        int coveredBy = 0;
        foreach (int entry in order)
        {
            int first = entry / ConfigLimits.TileRuns;
            int index = entry % ConfigLimits.TileRuns;
            WiringRun run = wiring.Runs[index];
            if (run.Band >= bands)
            {
                _section.Error(_sources[index], RunName(index) + ".band", run.Band + " is not allowed; with " + panel.Addresses
                    + " addresses the last band is " + (bands - 1) + " (a lane's rows / addresses, less 1)");
            }
            else if (run.Skip == 0)
            {
                ReportGap(panel, covered, first);
                if (first < covered)
                {
                    _section.Error(_sources[index], RunName(index), LedName(panel, wiring, run.Band, first % wiring.TileWidth)
                        + " is driven twice, by this run and by " + RunName(coveredBy) + "; each LED must be in exactly one run");
                }

                if (first + run.Clocks > covered)
                {
                    covered = first + run.Clocks;
                    coveredBy = index;
                }
            }
        }

        ReportGap(panel, covered, bands * wiring.TileWidth);
        return _section.Errors == errors;
    }

    private static string RunName(int index) => RunsKey + "[" + index + "]";

    private static WiringRun ReadRun(Section run, int tileWidth)
    {
        if (!run.Has("skip"))
        {
            run.Require("from to", RunExample);
            int band = run.Integer("band", 0, ConfigLimits.PanelHeight - 1, 0);
            return WiringRun.Leds(band, run.Integer("from", 0, tileWidth - 1, 0), run.Integer("to", 0, tileWidth - 1, 0));
        }

        if (run.Has("band") || run.Has("from") || run.Has("to"))
        {
            run.Error("skip", "a run either drives LEDs or skips clocks; write two runs, each like " + RunExample);
        }

        return WiringRun.Skipped(run.Integer("skip", 1, ConfigLimits.ChainClocks, 1));
    }

    private void ReportGap(PanelConfig panel, int first, int end)
    {
        if (end > first)
        {
            Wiring wiring = Wiring!;
            string others = end - first == 1 ? string.Empty : " and the " + (end - first - 1) + " after it";
            _section.Error(RunsKey, "the tile misses " + LedName(panel, wiring, first / wiring.TileWidth, first % wiring.TileWidth)
                + others + "; each LED must be in exactly one run");
        }
    }
}
