using Hub75.Interop;

namespace Hub75.Geometry;

/// <summary>
/// Which pixel of a frame goes out on each clock, row address and lane. Its size grows with the chain's runs, not
/// its pixels. The LED of run r, step i, address a and lane l shows pixel
/// <c>r.Pixel + i * r.PixelStep + a * r.AddressStep + l * r.LaneStep</c>, on clock <c>r.Clock + i * r.ClockStep</c>.
/// A panel with an <see cref="IrregularWiring"/> has no such runs; <see cref="PixelsOf"/> serves every panel.
/// </summary>
public sealed class ScanMap
{
    /// <summary>The numbers of one run in <see cref="Runs"/>: Clock, ClockStep, Count, Pixel, PixelStep, AddressStep, LaneStep.</summary>
    public const int RunFields = RunRecord.Numbers;

    /// <summary>From <see cref="PixelsOf"/>: the clock reaches no LED.</summary>
    public const int NoPixel = -1;

    public ScanMap(Config.PanelConfig panel, Wall wall)
    {
        Addresses = panel.Addresses;
        Lanes = panel.Lanes;
        FrameWidth = wall.FrameWidth;
        FrameHeight = wall.FrameHeight;
        Clocks = panel.Clocks * wall.Panels.Length;
        Leds = panel.Width * panel.Height * wall.Panels.Length;
        int[] places = Places(panel, wall);
        Irregular = panel.Irregular == null ? null : new PanelMap(panel, panel.Irregular, places);
        Runs = Irregular == null ? RunsOf(panel, places) : new int[0];
    }

    /// <summary>The length of the whole chain's shift register. Clock 0 is shifted out first.</summary>
    public int Clocks { get; }

    public int Addresses { get; }

    public int Lanes { get; }

    public int FrameWidth { get; }

    public int FrameHeight { get; }

    /// <summary>The RGB LEDs on the wall: the frame's pixels less the gaps.</summary>
    public int Leds { get; }

    /// <summary>The runs, <see cref="RunFields"/> numbers each.</summary>
    public int[] Runs { get; }

    internal PanelMap? Irregular { get; }

    /// <summary>Fills an array of <see cref="Clocks"/> numbers with the pixel that each clock shows, or <see cref="NoPixel"/>.</summary>
    public void PixelsOf(int lane, int address, int[] pixels)
    {
        for (int clock = 0; clock < Clocks; clock++)
        {
            pixels[clock] = NoPixel;
        }

        Irregular?.PixelsOf((lane * Addresses) + address, pixels);
        for (int run = 0; run < Runs.Length; run += RunFields)
        {
            int first = Runs[run + RunRecord.Pixel] + (address * Runs[run + RunRecord.AddressStep]) + (lane * Runs[run + RunRecord.LaneStep]);
            for (int step = 0; step < Runs[run + RunRecord.Count]; step++)
            {
                pixels[Runs[run + RunRecord.Clock] + (step * Runs[run + RunRecord.ClockStep])] = first + (step * Runs[run + RunRecord.PixelStep]);
            }
        }
    }

    private static int[] Places(Config.PanelConfig panel, Wall wall)
    {
        var places = new int[wall.Panels.Length * PlaceRecord.Numbers];
        int next = 0;
        for (int position = 0; position < wall.Panels.Length; position++, next += PlaceRecord.Numbers)
        {
            PanelPlacement placement = wall.Panels[position];
            int origin = PixelOf(panel, wall, placement, 0, 0);

            // The first bits shifted travel furthest.
            places[next + PlaceRecord.Clock] = (wall.Panels.Length - 1 - position) * panel.Clocks;
            places[next + PlaceRecord.Pixel] = origin;
            places[next + PlaceRecord.Right] = PixelOf(panel, wall, placement, 1, 0) - origin;
            places[next + PlaceRecord.Down] = PixelOf(panel, wall, placement, 0, 1) - origin;
        }

        return places;
    }

    private static int[] RunsOf(Config.PanelConfig panel, int[] places)
    {
        int[] strips = PanelMap.StripsOf(panel.Wiring, panel.Width, false);
        var runs = new int[places.Length / PlaceRecord.Numbers * (strips.Length / StripRecord.Numbers) * RunFields];
        int next = 0;
        for (int place = 0; place < places.Length; place += PlaceRecord.Numbers)
        {
            int right = places[place + PlaceRecord.Right];
            int down = places[place + PlaceRecord.Down];
            for (int strip = 0; strip < strips.Length; strip += StripRecord.Numbers, next += RunFields)
            {
                runs[next + RunRecord.Clock] = places[place + PlaceRecord.Clock] + strips[strip + StripRecord.Clock];
                runs[next + RunRecord.ClockStep] = strips[strip + StripRecord.ClockStep];
                runs[next + RunRecord.Count] = strips[strip + StripRecord.Count];
                runs[next + RunRecord.Pixel] = places[place + PlaceRecord.Pixel] + (strips[strip + StripRecord.X] * right) + (strips[strip + StripRecord.Row] * panel.Addresses * down);
                runs[next + RunRecord.PixelStep] = strips[strip + StripRecord.XStep] * right;
                runs[next + RunRecord.AddressStep] = down;
                runs[next + RunRecord.LaneStep] = panel.Lanes == 2 ? panel.Height / 2 * down : 0;
            }
        }

        return runs;
    }

    private static int PixelOf(Config.PanelConfig panel, Wall wall, PanelPlacement placement, int x, int y)
    {
        Placing.Rotate(panel.Wiring.UpsideDown ? 180 : 0, panel.Width, panel.Height, ref x, ref y);
        Placing.Locate(placement, panel.Width, panel.Height, ref x, ref y);
        Placing.Rotate((360 - wall.Rotation) % 360, wall.Width, wall.Height, ref x, ref y);
        return (y * wall.FrameWidth) + x;
    }
}
