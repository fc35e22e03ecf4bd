using System.Text;
using System.Text.Json.Nodes;
using Hub75.Cli.Devices;
using Hub75.Cli.Imaging;
using Hub75.Config;
using Hub75.Tests.Imaging;
using Hub75.Tests.Server;
using Hub75.Timing;
using ZXing;

namespace Hub75.Tests.Standalone;

/// <summary>The tool and a real browser, against a device on loopback.</summary>
public sealed class UserTests : IDisposable
{
    private readonly LoopbackDevice _rig = new(FakeDevice.Config("\n// my wall\n"));
    private readonly TempFolder _folder = new();

    private string Address => $"127.0.0.1:{_rig.Device.ControlPort}";

    public void Dispose()
    {
        _rig.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void The_tool_stores_lists_and_removes_an_animation_and_shows_text()
    {
        Outcome Hub75(params string[] arguments) => Programs.Hub75([.. arguments, "--token", FakeDevice.Token]);
        Assert.Contains("Stored two colours.gif", Hub75("content", "add", Address, Gif("two colours.gif")).Succeeded().Error);
        AssertPlays(0xFF0000, 0x0000FF);
        Assert.Matches(@"^two colours.gif +32x16 +1 KiB +2 frames, 0.6 s\s+$", Hub75("content", "list", Address).Succeeded().Output);

        Hub75("text", Address, "Hi", "--color", "00ff00", "--font", "8x13").Succeeded();
        Assert.Equal(["000000", "00FF00"], _rig.Light().ToRgb24().Chunk(3).Select(Convert.ToHexString).Distinct());
        Hub75("text", Address, "").Succeeded();
        Assert.Equal(0xFF0000, _rig.Light().ColorAt(5, 5));

        Hub75("content", "remove", Address, "other").Failed("It has: two colours.gif");
        Hub75("content", "remove", Address, "two colours").Succeeded();
        Assert.Equal(0, _rig.Light().ColorAt(5, 5));
    }

    [BrowserFact]
    public async Task A_phone_sets_the_wall_up_and_its_GIF_plays_after_a_restart()
    {
        WebScripts.Run("standalone.mjs", $"http://{Address}/#token={FakeDevice.Token}", Gif("two.gif"));

        string stored = Encoding.UTF8.GetString(_rig.Platform.Files.Read("hub75.json"));
        DeviceConfig config = TestConfigs.Read(stored);
        Assert.Contains("// my wall", stored);
        Assert.Equal((201, 22 * 60, "renamed"), (config.Display.Brightness, config.Standalone.Night.From, config.Network.Name));
        Assert.Equal("<i>\"Hi\"</i>", Encoding.UTF8.GetString(((TextItem)config.Standalone.Playlist[1]).Utf8));
        Assert.Equal(11 * 3600, config.Standalone.TimeZone.ToLocal(1_798_761_600) - 1_798_761_600);

        using var client = new ControlClient(DeviceAddress.TryParse(Address, 0), FakeDevice.Token);
        await client.RestartAsync();
        _rig.Platform.Advance(300);
        LoopbackDevice.WaitUntil(() => _rig.Platform.Restarts == 1);
        AssertPlays(0xFF0000, 0x0000FF);
    }

    [FactNeeding("node", "ffmpeg")]
    public void The_page_reads_GIFs_and_writes_clips_as_the_tool_does()
    {
        // ffmpeg's fills the code table, and has transparency and frames that cover a part.
        string filmed = _folder.PathOf("filmed.gif");
        Programs.Run("ffmpeg", "-f", "lavfi", "-i", "mandelbrot=size=160x120:rate=10", "-frames:v", "3", filmed).Succeeded();
        byte[] disposed = SampleFiles.Gif(3, 2, new(["rgb", "wy_"]), new(["y"], 1, 1, Disposal: 3), new(["_w"], Disposal: 2, Hundredths: 0), new(["b"], 2, 1));
        byte[] interlaced = SampleFiles.Gif(1, 9, new GifFrame([.. "rgbwyrgb.".Select(row => $"{row}")], Hundredths: 10));
        interlaced[Array.LastIndexOf(interlaced, (byte)0x2C) + 9] = 0x40;
        foreach ((byte[] gif, int tolerance) in new[] { (File.ReadAllBytes(filmed), 0), (File.ReadAllBytes(filmed), 14), (disposed, 0), (interlaced, 0) })
        {
            File.WriteAllBytes(filmed, gif);
            using var image = ImageFile.Open(filmed);
            var size = new System.Drawing.Size(gif[6], gif[8]);
            var writer = new ClipWriter(size, tolerance);
            image.Frames(size, Fit.None).ToList().ForEach(frame => writer.Add(frame.Picture, frame.Delay));
            Assert.True(Convert.ToHexStringLower(writer.ToBytes()) == WebScripts.Run("page-modules.mjs", "clip", filmed, $"{tolerance}").Output.Trim());
        }

        File.WriteAllBytes(filmed, disposed);
        WebScripts.Run("page-modules.mjs", "fuzz", filmed);
    }

    [FactNeeding("node")]
    public void The_pages_rule_for_a_time_zone_gives_the_browsers_own_times()
    {
        string[] zones = ["Europe/Berlin", "America/New_York", "Australia/Lord_Howe", "Asia/Kathmandu", "Asia/Jerusalem", "America/Santiago", "America/Nuuk", "UTC"];
        foreach (JsonNode zone in JsonNode.Parse(WebScripts.Run("page-modules.mjs", ["zones", .. zones]).Output).AsArray())
        {
            ZoneRule rule = ZoneRule.Parse((string)zone["rule"]);
            Assert.All(zone["samples"].AsArray(), sample => Assert.True(rule.ToLocal((long)sample[0]) == (long)sample[1], $"{zone["rule"]} {sample}"));
        }
    }

    [Fact]
    public void The_QR_code_holds_the_link()
    {
        const string Link = "http://hall.local:8080/#token=a%26b%20%23%2B";
        var output = new StringWriter();
        PageLink.Print(new NetworkConfig { Name = "Hall" }, "a&b #+", output, inColor: false);
        string[] lines = output.ToString().Split(Environment.NewLine);
        string[] code = [.. lines.Where(line => line.Contains('█')).Select(line => line[2..])];
        byte[] greys = [.. code.SelectMany(line => "▀▀▀▀▄▄▄▄".SelectMany(half => line.SelectMany(ink => Enumerable.Repeat((byte)(ink == '█' || ink == half ? 255 : 0), 4))))];
        var picture = new RGBLuminanceSource(greys, 4 * code[0].Length, 8 * code.Length, RGBLuminanceSource.BitmapFormat.Gray8);
        Assert.Contains($"  {Link}", lines);
        Assert.Equal(Link, new BarcodeReaderGeneric().Decode(picture).Text);
    }

    private string Gif(string name)
    {
        static GifFrame Frame(char color) => new([.. Enumerable.Repeat(new string(color, 8), 4)], Hundredths: 30);
        File.WriteAllBytes(_folder.PathOf(name), SampleFiles.Gif(8, 4, Frame('r'), Frame('b')));
        return _folder.PathOf(name);
    }

    private void AssertPlays(params int[] colors)
    {
        foreach (int color in colors)
        {
            int Lit(int clocks) => clocks > 0 ? 255 : 0;
            LoopbackDevice.WaitUntil(() => _rig.Device.Stage.IsRunning && _rig.Light()[31, 15] is var (red, green, blue) && ((Lit(red) << 16) | (Lit(green) << 8) | Lit(blue)) == color);
            _rig.Platform.Advance(300);
        }
    }
}
