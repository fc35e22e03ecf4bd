using System.Text.Json.Nodes;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Simulator;

/// <summary>A frame through the real native core, to the pins.</summary>
internal static class Pins
{
    private const int TopLevel = 63;

    public static PinTrace Of(DeviceConfig config, Frame frame)
    {
        using var port = HostPort.Acquire();
        using var display = LedDisplay.Start(config, port.Unit);
        display.Show(frame);
        return port.Capture();
    }

    /// <summary>Gives each pixel a colour of its own, and counts the LEDs that do not show theirs exactly.</summary>
    /// <param name="configText">The config, without a "display" section.</param>
    /// <param name="wall">What is connected.</param>
    /// <param name="spoil">Changes the pins on their way.</param>
    public static int WrongLeds(string configText, PhysicalWall wall, Func<PinTrace, PinTrace> spoil = null)
    {
        // The slowest schedule has whole slots only, so no light is rounded.
        JsonNode json = JsonNode.Parse(configText);
        json["display"] = new JsonObject { ["depth"] = 6, ["gamma"] = "linear", ["minRefreshHz"] = 1 };
        var frame = new Frame(wall.Width, wall.Height, PixelFormat.Rgb24);
        for (int at = 0; at < frame.Bytes.Length; at++)
        {
            frame.Bytes[at] = (byte)Math.Round(LevelAt(at) * 255.0 / TopLevel);
        }

        PinTrace trace = Of(TestConfigs.Read(json.ToJsonString()), frame);
        WallLight light = wall.Light(spoil?.Invoke(trace) ?? trace);
        int step = trace.Cycle.Count(sample => (sample & SampleBits.Dark) == 0) / wall.Panel.Addresses / TopLevel;
        Assert.True(step > 0, "The wall is dark.");
        return Enumerable.Range(0, frame.Bytes.Length).Where(at => light.LitClocks[at] != LevelAt(at) * step).DistinctBy(at => at / 3).Count();
    }

    // An odd factor spreads neighbours apart, and keeps 2^18 pixels' colours different.
    private static int LevelAt(int at) => (int)((((at / 3) + 1) * 40503L) >> (6 * (at % 3))) & TopLevel;
}
