using System.Runtime.Intrinsics;
using Hub75.Desktop;
using Hub75.Geometry;
using Hub75.Simulator.Spwm;

namespace Hub75.Simulator.Panels;

/// <summary>Turns the signals at a wall's connector into light. It knows nothing of the firmware but its pins.</summary>
public static class PanelModel
{
    /// <summary>The light of one steady refresh cycle after power-on and start-up.</summary>
    /// <param name="wall">The hardware.</param>
    /// <param name="trace">The controller's signals, or null while it is stopped.</param>
    /// <param name="drivenPins">The GPIO that each signal leaves by. It matters where the wall has <see cref="PhysicalWall.Pins"/>.</param>
    public static WallLight Light(this PhysicalWall wall, PinTrace? trace, IReadOnlyList<int>? drivenPins = null)
    {
        var litClocks = new int[wall.Width * wall.Height * 3];
        if (trace is null)
        {
            return new WallLight(wall.Width, wall.Height, litClocks, fullClocks: 0);
        }

        // Every kind of chip passes data on in the same way, so each kind can be run as if the whole chain had it.
        var cable = new Cable(wall, trace, drivenPins);
        int fullClocks = 0;
        foreach (var places in Enumerable.Range(0, wall.Chain.Count).Where(wall.CanLight).GroupBy(wall.DriverAt))
        {
            IExposure exposure = Expose(wall, places.Key, cable, trace.ClockFalling);
            fullClocks = exposure.FullClocks;
            foreach (int place in places)
            {
                LightPanel(wall, place, wall.ColorOrderAt(place), exposure, litClocks);
            }
        }

        WeighByLeds(wall, litClocks);
        return new WallLight(wall.Width, wall.Height, litClocks, fullClocks);
    }

    // An eye adapts to the strongest LEDs, so theirs are the clocks that count in full.
    private static void WeighByLeds(PhysicalWall wall, int[] litClocks)
    {
        double[][] lights = [.. Enumerable.Range(0, wall.Chain.Count).Select(place => wall.LedsAt(place).ByColor)];
        double strongest = lights.Max(light => light.Max());
        int wallWidth = wall.Width;
        foreach ((int place, double[] light) in lights.Index().Where(panel => strongest == 0 || panel.Item.Min() < strongest))
        {
            for (int led = 0; led < wall.Panel.Width * wall.Panel.Height; led++)
            {
                (int x, int y) = wall.Locate(wall.Chain[place], led % wall.Panel.Width, led / wall.Panel.Width);
                Span<int> clocks = litClocks.AsSpan(((y * wallWidth) + x) * 3, 3);
                for (int color = 0; color < 3; color++)
                {
                    clocks[color] = light[color] == 0 ? 0 : (int)Math.Round(clocks[color] * light[color] / strongest);
                }
            }
        }
    }

    private static IExposure Expose(PhysicalWall wall, string driver, Cable cable, bool clockFalling)
    {
        if (SpwmKind.Find(driver) is { } kind)
        {
            return new SpwmExposure(wall, kind, cable.History(readLate: clockFalling != wall.WantsFallingClock), cable.Cycle(readLate: false));
        }

        ColumnChip chip = ColumnChip.Named(driver);
        bool wrongPhase = clockFalling != (wall.WantsFallingClock || chip.NeedsFallingClock);
        var exposure = new Exposure(wall, chip, cable.History(readLate: wrongPhase), cable.Cycle(readLate: wrongPhase));
        if (wrongPhase && wall.Smears)
        {
            exposure.AverageWith(new Exposure(wall, chip, cable.History(readLate: false), cable.Cycle(readLate: false)));
        }

        return exposure;
    }

    private static void LightPanel(PhysicalWall wall, int place, string colorOrder, IExposure exposure, int[] litClocks)
    {
        int[] colorOfWire = [.. colorOrder.Select(color => "rgb".IndexOf(color, StringComparison.OrdinalIgnoreCase))];
        PhysicalPanel panel = wall.Panel;
        PanelPlacement placement = wall.Chain[place];
        int wallWidth = wall.Width;
        int clocksBeyond = (wall.Chain.Count - 1 - place) * panel.Clocks;
        for (int y = 0; y < panel.Height; y++)
        {
            for (int x = 0; x < panel.Width; x++)
            {
                LedSlot slot = panel[x, y];
                Vector256<int> lines = exposure[slot.Address, clocksBeyond + slot.Clock];
                (int wallX, int wallY) = wall.Locate(placement, x, y);
                for (int wire = 0; wire < wall.Colors; wire++)
                {
                    litClocks[(((wallY * wallWidth) + wallX) * 3) + colorOfWire[wire]] = lines[(slot.Lane * 3) + wire];
                }
            }
        }
    }
}
