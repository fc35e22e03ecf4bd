using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Simulator.Panels;

namespace Hub75.Bench;

/// <summary>The light that each of the 256 grey values gives, in any unit.</summary>
internal sealed record GreyRamp(IReadOnlyList<int> Light)
{
    public const int Values = 256;

    public int Greys => Light.Distinct().Count();

    public int DarkerSteps => Light.Zip(Light.Skip(1)).Count(step => step.Second < step.First);

    /// <summary>The greatest distance from the CIE 1931 curve, as a share of white.</summary>
    public double CieError => Enumerable.Range(0, Values).Max(value => Math.Abs(Share(value) - Cie(value)));

    public static double Cie(int value)
    {
        double lightness = value * 100.0 / 255;
        return lightness <= 8 ? lightness * 27 / 24389 : Math.Pow((lightness + 16) / 116, 3);
    }

    /// <summary>Shows every grey on an unturned wall and reads the panel model's lit clocks.</summary>
    public static (GreyRamp Ramp, PinMeasures Pins) Measure(LedDisplay display, HostPort port)
    {
        for (int value = 0; value < Values; value++)
        {
            display.SetPixel(value % display.Width, value / display.Width, value * 0x010101);
        }

        display.Show();
        PinTrace trace = port.Capture() ?? throw new InvalidOperationException("The display is not running.");
        WallLight light = PhysicalWall.From(display.Plan.Config).Light(trace);
        int[] lit = [.. Enumerable.Range(0, Values).Select(value => light[value % display.Width, value / display.Width].Green)];
        return (new GreyRamp(lit), PinMeasures.Of(trace));
    }

    public static (GreyRamp Ramp, PinMeasures Pins, int DmaBytes) Measure(DeviceConfig config)
    {
        const int plenty = 1 << 28;
        using var port = HostPort.Acquire(plenty);
        using var display = LedDisplay.Start(config, port.Unit);
        (GreyRamp ramp, PinMeasures pins) = Measure(display, port);
        return (ramp, pins, plenty - Interop.Native.FreeDmaBytes(port.Unit));
    }

    public double Share(int value) => (double)Light[value] / Light[^1];
}
