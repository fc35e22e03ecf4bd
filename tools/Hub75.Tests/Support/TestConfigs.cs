using System.Text.Json;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Tests.Support;

/// <summary>Where an LED's bits travel: clock 0 is shifted out first.</summary>
internal readonly record struct Slot(int Lane, int Address, int Clock);

internal static class TestConfigs
{
    /// <summary>Reads a config that must be valid.</summary>
    public static DeviceConfig Read(string json)
    {
        ConfigResult result = ConfigReader.Read(json);
        Assert.False(result.HasErrors, string.Join('\n', result.Problems.AsEnumerable()));
        return result.Config;
    }

    /// <summary>The one error of a config that must have just one.</summary>
    public static ConfigProblem Error(string json) => Assert.Single(ConfigReader.Read(json).Problems, problem => problem.IsError);

    /// <summary>The panel list that the refusal of a layout name offers in its place, as a value for "layout".</summary>
    public static string OfferedLayout(ConfigProblem refusal) => refusal.Message.Split("\"layout\": ")[1];

    /// <summary>Every setting, for comparing two configs.</summary>
    public static string Meaning(DeviceConfig config) => JsonSerializer.Serialize(config);

    /// <summary>The slot of each pixel of a frame, row by row; null in a gap. No pixel or slot may be used twice.</summary>
    public static Slot?[] Slots(DeviceConfig config)
    {
        var map = new ScanMap(config.Panel, config.Wall);
        var slots = new Slot?[map.FrameWidth * map.FrameHeight];
        int[] pixels = new int[map.Clocks];
        for (int row = 0; row < map.Lanes * map.Addresses; row++)
        {
            (int lane, int address) = Math.DivRem(row, map.Addresses);
            map.PixelsOf(lane, address, pixels);
            foreach ((int clock, int pixel) in pixels.Index().Where(clock => clock.Item != ScanMap.NoPixel))
            {
                Assert.False(slots[pixel].HasValue);
                slots[pixel] = new Slot(lane, address, clock);
            }
        }

        Assert.Equal(map.Leds, slots.Count(slot => slot.HasValue));
        return slots;
    }

    /// <summary>Checks every pixel of a wall without gaps against a formula of x and y.</summary>
    public static void AssertSlots(DeviceConfig config, int width, int height, Func<int, int, Slot> expected)
    {
        Assert.Equal((width, height), (config.Wall.FrameWidth, config.Wall.FrameHeight));
        Slot?[] slots = Slots(config);
        for (int pixel = 0; pixel < slots.Length; pixel++)
        {
            (int y, int x) = Math.DivRem(pixel, width);
            if (slots[pixel] != expected(x, y))
            {
                Assert.Fail($"({x}, {y}) should be at {expected(x, y)}, but is at {slots[pixel]}.");
            }
        }
    }
}
