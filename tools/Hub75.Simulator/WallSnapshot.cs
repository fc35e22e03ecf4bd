using Hub75.Desktop;
using Hub75.Simulator.Panels;
using Hub75.Timing;

namespace Hub75.Simulator;

/// <summary>A simulated wall at one moment: its pins, and the light that they make.</summary>
/// <param name="Trace">Null while the scan is stopped.</param>
/// <param name="WhiteDuty">The share of the time, 0 to 1, that full white is lit.</param>
public sealed record WallSnapshot(PhysicalWall Wall, PinTrace? Trace, WallLight Light, double WhiteDuty)
{
    /// <summary>Reads a port. The plan and the brightness only set the pictures' exposure, so that white is 255.</summary>
    public static WallSnapshot Take(HostPort port, PhysicalWall wall, DisplayPlan plan, int brightness)
    {
        PinTrace? trace = port.Capture();
        WallLight light = wall.Light(trace, plan.Config.Pins);
        if (trace is null)
        {
            return new WallSnapshot(wall, trace, light, WhiteDuty: 0);
        }

        if (plan.Spwm is { } spwm)
        {
            // A grey-clock chip's ring is one pass of its cycle.
            trace = trace with { Cycle = [.. Enumerable.Repeat(trace.Cycle, spwm.Passes / spwm.RingPasses).SelectMany(pass => pass)] };
            return new WallSnapshot(wall, trace, light.ExposedFor(spwm.White(brightness, Tints.FullGain)), plan.Duty(brightness));
        }

        double rowClocks = (double)trace.Cycle.Length / plan.Config.Panel.Addresses;
        light = light.ExposedFor((int)Math.Round(plan.Duty(brightness) * rowClocks));
        return new WallSnapshot(wall, trace, light, light.FullClocks / rowClocks);
    }
}
