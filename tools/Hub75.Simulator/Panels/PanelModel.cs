using System.Runtime.Intrinsics;
using Hub75.Desktop;

namespace Hub75.Simulator.Panels;

/// <summary>Turns the signals at a wall's connector into light. It knows nothing of the firmware but its pins.</summary>
public static class PanelModel
{
    /// <summary>The light of one steady refresh cycle after power-on and start-up. With no trace, the wall is dark.</summary>
    public static WallLight Light(this PhysicalWall wall, PinTrace? trace)
    {
        int width = wall.Width;
        var litClocks = new int[width * wall.Height * 3];
        if (trace is null)
        {
            return new WallLight(width, wall.Height, litClocks, fullClocks: 0);
        }

        ColumnChip chip = ColumnChip.Named(wall.Driver);
        var cable = new Cable(wall, chip);
        var exposure = new Exposure(wall, chip, cable.StartUp(trace), cable.Cycle(trace));
        int[] colorOfWire = [.. wall.ColorOrder.Select(color => "rgb".IndexOf(color, StringComparison.OrdinalIgnoreCase))];
        PhysicalPanel panel = wall.Panel;
        foreach (int place in Enumerable.Range(0, wall.Chain.Count).Where(wall.CanLight))
        {
            int clocksBeyond = (wall.Chain.Count - 1 - place) * panel.Clocks;
            for (int y = 0; y < panel.Height; y++)
            {
                for (int x = 0; x < panel.Width; x++)
                {
                    LedSlot slot = panel[x, y];
                    Vector256<int> lines = exposure[slot.Address, clocksBeyond + slot.Clock];
                    (int wallX, int wallY) = wall.Locate(wall.Chain[place], x, y);
                    for (int wire = 0; wire < 3; wire++)
                    {
                        litClocks[(((wallY * width) + wallX) * 3) + colorOfWire[wire]] = lines[(slot.Lane * 3) + wire];
                    }
                }
            }
        }

        return new WallLight(width, wall.Height, litClocks, exposure.FullClocks);
    }
}
