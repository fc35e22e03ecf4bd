using Hub75.Geometry;
using Hub75.Interop;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads a wiring that is written as paths, and checks that it drives each LED exactly once.</summary>
internal sealed class PathsReader
{
    public const string Key = "paths";

    private const string Example = "\"0,0-7,0 +4 9,3\": a straight line of LEDs, 4 clocks that reach none, and the LED at x 9, y 3";
    private const int WordBits = 32;

    private readonly Section _section;
    private readonly PanelConfig _panel;

    // A bit for each LED, so that a row's run is marked a word at a time.
    private readonly int[] _driven;
    private int[] _strips = new int[0];
    private int _next;
    private int _leds;

    public PathsReader(Section section, PanelConfig panel)
    {
        _section = section;
        _panel = panel;
        _driven = new int[((panel.Width * panel.Height) + WordBits - 1) / WordBits];
    }

    /// <summary>Null after the first fault, since one slip would put every later LED out of place.</summary>
    public WiringPaths? Read(JsonItem list)
    {
        int strips = 0;
        for (JsonItem? path = list.First; path != null; path = path.Next)
        {
            foreach (string word in path.Text.Split(' '))
            {
                strips += word.Length == 0 || word[0] == '+' ? 0 : 1;
            }
        }

        _strips = new int[strips * WiringPaths.StripFields];
        var counts = new int[list.Count];
        int clocks = 0;
        int index = 0;
        for (JsonItem? path = list.First; path != null; path = path.Next, index++)
        {
            int first = _next;
            string? fault = ReadPath(path, out int length);
            clocks = index == 0 ? length : clocks;
            fault ??= length == clocks ? null : "it takes " + length + " clocks and the first takes " + clocks + "; make them equal with +n, for clocks that reach no LED";
            if (fault != null)
            {
                _section.Error(path, Key + "[" + index + "]", fault);
                return null;
            }

            counts[index] = (_next - first) / WiringPaths.StripFields;
        }

        if (_leds < _panel.Width * _panel.Height)
        {
            _section.Error(Key, "no path has " + LedName(First(0, false)) + "; each LED must be in exactly one");
            return null;
        }

        return new WiringPaths(clocks, _strips, counts);
    }

    private static int Step(int from, int to) => from == to ? 0 : (from < to ? 1 : -1);

    private string? ReadPath(JsonItem path, out int clocks)
    {
        clocks = 0;
        if (path.Kind != JsonKind.Text)
        {
            return Section.Show(path) + " is not allowed; use a text such as " + Example;
        }

        foreach (string word in path.Text.Split(' '))
        {
            int skip = word.Length == 0 ? 0 : (word[0] == '+' ? Numbers.ParseDigits(word.Substring(1)) : -1);
            if (skip >= 0)
            {
                clocks += skip;
            }
            else if (ReadStrip(word, ref clocks) is string fault)
            {
                return Names.Quote(word) + fault;
            }

            if (clocks > ConfigLimits.ChainClocks)
            {
                return "it is too long; the limit is " + ConfigLimits.ChainClocks + " clocks";
            }
        }

        return null;
    }

    private string? ReadStrip(string word, ref int clocks)
    {
        string[] ends = word.Split('-');
        string[] from = ends[0].Split(',');
        string[] to = ends[ends.Length - 1].Split(',');
        int x = Numbers.ParseDigits(from[0]);
        int y = Numbers.ParseDigits(from[from.Length - 1]);
        int lastX = Numbers.ParseDigits(to[0]);
        int lastY = Numbers.ParseDigits(to[to.Length - 1]);
        if (ends.Length > 2 || from.Length != 2 || to.Length != 2 || (x | y | lastX | lastY) < 0)
        {
            return " is not allowed; a path is like " + Example;
        }

        if (x >= _panel.Width || lastX >= _panel.Width || y >= _panel.Height || lastY >= _panel.Height)
        {
            return " leaves the panel, whose last LED is " + (_panel.Width - 1) + "," + (_panel.Height - 1);
        }

        if (x != lastX && y != lastY)
        {
            return " is neither a row nor a column; split it";
        }

        int count = ((lastX - x) * Step(x, lastX)) + ((lastY - y) * Step(y, lastY)) + 1;
        int first = ((y < lastY ? y : lastY) * _panel.Width) + (x < lastX ? x : lastX);
        int across = y == lastY ? count : 1;
        for (int done = 0; done < count; done += across, first += _panel.Width)
        {
            int twice = Mark(first, across);
            if (twice >= 0)
            {
                return " drives " + LedName(twice) + " a second time; each LED must be in exactly one path";
            }
        }

        _strips[_next + StripRecord.Clock] = clocks;
        _strips[_next + StripRecord.ClockStep] = 1;
        _strips[_next + StripRecord.Count] = count;
        _strips[_next + StripRecord.X] = x;
        _strips[_next + StripRecord.XStep] = Step(x, lastX);
        _strips[_next + StripRecord.Row] = y;
        _strips[_next + StripRecord.YStep] = Step(y, lastY);
        _next += StripRecord.Numbers;
        _leds += count;
        clocks += count;
        return null;
    }

    /// <summary>The first of these LEDs that was marked before, or -1.</summary>
    private int Mark(int first, int count)
    {
        for (int led = first, bits; led < first + count; led += bits)
        {
            int room = WordBits - (led % WordBits);
            bits = first + count - led < room ? first + count - led : room;
            int mask = bits == WordBits ? -1 : ~(-1 << bits) << (led % WordBits);
            if ((_driven[led / WordBits] & mask) != 0)
            {
                return First(led, true);
            }

            _driven[led / WordBits] |= mask;
        }

        return -1;
    }

    private int First(int led, bool driven)
    {
        while ((((_driven[led / WordBits] >> (led % WordBits)) & 1) != 0) != driven)
        {
            led++;
        }

        return led;
    }

    private string LedName(int led) => "the LED at " + (led % _panel.Width) + "," + (led / _panel.Width);
}
