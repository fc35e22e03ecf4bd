using System.Net;
using System.Text;
using Hub75.Cli.Devices;
using Hub75.Simulator;
using Hub75.Simulator.Panels;
using Hub75.Simulator.Viewer;
using Hub75.Simulator.Web;

namespace Hub75.Tests.Simulator;

public sealed class ViewerTests
{
    private const string Token = "a-token-for-tests";

    [Theory]
    [InlineData(255)]
    [InlineData(100)]
    [InlineData(7)]
    public async Task The_picture_has_an_acknowledged_frame_with_white_at_255_at_every_scale(int brightness)
    {
        using SimulatedDevice device = Start($$"""{ "display": { "brightness": {{brightness}} } }""");
        await using LocalWebHost viewer = await WallViewer.StartAsync(device);
        using HttpClient http = Clients.Http(viewer.Address);

        await Clients.SendFrameAsync(device.Device.StreamPort, Clients.Corners());

        foreach (string query in new[] { "", "?scale=1", "?scale=2", "?scale=3", "?scale=4", "?scale=5", "?scale=16" })
        {
            Clients.AssertShowsCorners(await http.GetByteArrayAsync($"wall.png{query}"));
        }
    }

    [Fact]
    public async Task With_the_default_curve_the_picture_gives_a_frames_values_back()
    {
        using SimulatedDevice device = Start("""{ "stream": { "format": "rgb24" }, "display": { "depth": 12, "minRefreshHz": 30 } }""");
        byte[] ramp = [.. Enumerable.Range(0, 32 * 16 * 3).Select(at => (byte)(at / 3))];
        await Clients.SendFrameAsync(device.Device.StreamPort, ramp);
        Assert.All(ramp.Zip(device.Look().Light.ToRgb24()), value => Assert.InRange(value.Second - value.First, -1, 1));
    }

    [Fact]
    public async Task The_waveform_is_one_cycle_and_a_bad_scale_is_explained()
    {
        using SimulatedDevice device = Start("""{ "display": { "depth": 4 } }""");
        await using LocalWebHost viewer = await WallViewer.StartAsync(device);
        using HttpClient http = Clients.Http(viewer.Address);

        Assert.Equal(IPAddress.Loopback.ToString(), viewer.Address.Host);
        Assert.Equal(1 / device.Device.Plan.RefreshHz, new VcdFile(await http.GetStringAsync("wave.vcd")).Seconds, tolerance: 1e-12);
        foreach (string scale in new[] { "0", "65", "99999999999", "big", "", "1&scale=2" })
        {
            HttpResponseMessage reply = await http.GetAsync($"wall.png?scale={scale}");
            Assert.Equal(HttpStatusCode.BadRequest, reply.StatusCode);
            Assert.Contains("from 1 to 64", await reply.Content.ReadAsStringAsync());
        }
    }

    [Fact]
    public async Task Other_sites_pages_are_refused_on_every_route()
    {
        using SimulatedDevice device = Start("{}");
        await using LocalWebHost viewer = await WallViewer.StartAsync(device);
        using HttpClient http = Clients.Http(viewer.Address);
        string own = viewer.Address.GetLeftPart(UriPartial.Authority);
        (string Header, string Value, bool Allowed)[] requests =
        [
            ("Host", $"localhost:{viewer.Address.Port}", true),
            ("Host", $"other.example:{viewer.Address.Port}", false),
            ("Host", "localhost.other.example", false),
            ("Origin", own, true),
            ("Origin", "http://other.example", false),
            ("Origin", "http://127.0.0.1:1", false),
            ("Origin", "null", false),
            ("Referer", own + "/", true),
            ("Referer", own + "@other.example/", false),
            ("Sec-Fetch-Site", "none", true),
            ("Sec-Fetch-Site", "same-origin", true),
            ("Sec-Fetch-Site", "same-site", false),
            ("Sec-Fetch-Site", "cross-site", false),
        ];

        foreach (string route in new[] { "/", "/viewer.js", "/wall.png", "/wall.json", "/wall.rgba" })
        {
            foreach ((string header, string value, bool allowed) in requests)
            {
                using var request = new HttpRequestMessage(HttpMethod.Get, route);
                request.Headers.TryAddWithoutValidation(header, value);
                Assert.Equal((route, value, allowed ? HttpStatusCode.OK : HttpStatusCode.Forbidden), (route, value, (await http.SendAsync(request)).StatusCode));
            }
        }
    }

    [Theory]
    [InlineData(false, 64)]
    [InlineData(true, 32)]
    public async Task The_wall_follows_a_new_config_unless_it_was_given(bool given, int width)
    {
        using SimulatedDevice device = Start($$"""{ "control": { "token": "{{Token}}" } }""", given ? Walls.Plain(32, 16) : null);
        using var control = new ControlClient(new DeviceAddress("127.0.0.1", device.Device.ControlPort), Token);
        Assert.Equal(32, device.Look().Light.Width);

        await control.PutConfigAsync("""{ "panel": { "width": 64 } }"""u8.ToArray(), store: true, CancellationToken.None);

        Assert.Equal(width, device.Look().Light.Width);
    }

    [BrowserFact]
    public async Task The_page_shows_frames_live_in_a_browser()
    {
        using SimulatedDevice device = Start($$"""{ "name": "hall", "control": { "token": "{{Token}}" } }""");
        await using LocalWebHost viewer = await WallViewer.StartAsync(device);
        WebScripts.Run("viewer.mjs", viewer.Address.ToString(), $"{device.Device.StreamPort}", $"{device.Device.ControlPort}", Token);
    }

    private static SimulatedDevice Start(string config, PhysicalWall physical = null) =>
        new(new SimulatorSettings { Config = Encoding.UTF8.GetBytes(config), Physical = physical });
}
