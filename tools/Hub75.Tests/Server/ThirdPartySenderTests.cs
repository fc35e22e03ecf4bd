using Hub75.Simulator.Panels;

namespace Hub75.Tests.Server;

/// <summary>npm's sacn and artnet packages, which nobody here wrote, sending by unicast to loopback.</summary>
public sealed class ThirdPartySenderTests
{
    private const int Width = 64;
    private const int Height = 32;

    [FactNeeding("node", "npm")]
    public void The_sacn_package_puts_its_picture_on_the_wall() => Check("sacn", 7, 510);

    [FactNeeding("node", "npm")]
    public void The_artnet_package_puts_its_picture_on_the_wall() => Check("artnet", 250, 512);

    private static void Check(string protocol, int firstUniverse, int channels)
    {
        using var folder = new TempFolder();
        using var rig = new LoopbackDevice($$"""
            { "panel": { "width": 32, "height": 16 }, "layout": { "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" }, "display": { "depth": 4, "gamma": "linear" },
              "{{protocol}}": { "enabled": true, "firstUniverse": {{firstUniverse}}, "channels": {{channels}} } }
            """);

        // The second picture differs in one universe's first channels, which is all that artnet then sends.
        var random = new Random(5);
        int[] levels = [.. Enumerable.Range(0, Width * Height * 3).Select(_ => random.Next(16))];
        byte[] first = [.. levels.Select(level => (byte)(level * 17))];
        levels[3 * channels] ^= 15;
        File.WriteAllBytes(folder.PathOf("frames.rgb"), [.. first, .. levels.Select(level => (byte)(level * 17))]);

        int port = protocol == "sacn" ? rig.Device.SacnPort : rig.Device.ArtNetPort;
        WebScripts.Run("universes.mjs", protocol, $"{port}", $"{firstUniverse}", $"{channels}", folder.PathOf("frames.rgb"), $"{first.Length}");
        Assert.Equal(first, rig.NextFrame());
        LoopbackDevice.WaitUntil(() =>
        {
            rig.Platform.Advance(50);
            return rig.Device.Frames == 2;
        });

        WallLight light = rig.Light();
        Assert.Equal(levels, light.LitClocks.ToArray().Select(clocks => (int)Math.Round(15.0 * clocks / light.FullClocks)));
    }
}
