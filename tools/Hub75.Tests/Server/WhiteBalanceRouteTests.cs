using System.Text;
using Hub75.NfTests;

namespace Hub75.Tests.Server;

public sealed class WhiteBalanceRouteTests
{
    private const string Live = "PUT /api/whiteBalance";
    private const string Gains = """{ "whiteBalance": [1, 0.8, 0.4] }""";

    [Fact]
    public void New_gains_reach_the_picture_on_show_and_last_until_the_next_config()
    {
        using var rig = new FakeDevice();
        string before = Stored(rig);
        rig.Stream(FakeDevice.Grey(15));
        Reply reply = rig.Ask(Live, Gains).Is(200);
        Assert.Equal(("[1,0.8,0.4]", "[1,1,1]"), (reply.Json["whiteBalance"].ToJsonString(), reply.Json["configWhiteBalance"].ToJsonString()));
        AssertWhiteIs(rig, 0.8, 0.4);

        rig.Network.Busy.Add(9000);
        rig.Ask("PUT /api/config", """{ "stream": { "port": 9000 } }""").Is(409);
        AssertWhiteIs(rig, 0.8, 0.4);

        rig.Ask("POST /api/reload").Is(200);
        AssertWhiteIs(rig, 1, 1);
        Assert.Equal(before, Stored(rig));
    }

    [Fact]
    public void Stored_gains_take_the_place_of_the_configs_and_its_comments_stay()
    {
        static string Config(string gains) => FakeDevice.Config($"\n  \"display\": {{ // größer\n    \"WhiteBalance\": {gains}, # was blue\n  }}\n");
        using var rig = new FakeDevice(Config("[1,1,0.5]"), new FakeFlash());
        rig.Stream(FakeDevice.Grey(15));
        rig.Ask(Live, """{ "whiteBalance": [1, 0.1, 0.1] }""").Is(200);

        Assert.Equal("[1,0.8,0.4]", rig.Ask("PUT /api/setting?key=display.whiteBalance", "[1, 0.8, 0.4]").Is(200).Json["configWhiteBalance"].ToJsonString());
        Assert.Equal(Config("[1, 0.8, 0.4]"), Stored(rig));
        AssertWhiteIs(rig, 0.8, 0.4);
    }

    [Theory]
    [InlineData(Live, """{ "whiteBalance": [1, 1] }""", FakeDevice.Token, 400)]
    [InlineData(Live, """{ "whiteBalance": [1, 1, 1.5] }""", FakeDevice.Token, 400)]
    [InlineData(Live, "[1, 1, 1]", FakeDevice.Token, 400)]
    [InlineData(Live + "?store=true", Gains, FakeDevice.Token, 400)]
    [InlineData(Live, Gains, null, 401)]
    public void A_bad_request_changes_nothing(string route, string body, string? token, int status)
    {
        using var rig = new FakeDevice();
        string before = Stored(rig);
        rig.Ask(route, body, token).Is(status);
        Assert.Equal(("[1,1,1]", before), (rig.Status["whiteBalance"].ToJsonString(), Stored(rig)));
    }

    [Fact]
    public void The_card_is_white_above_three_greys()
    {
        using var rig = new FakeDevice();
        rig.Ask("PUT /api/pattern", """{ "pattern": "card" }""").Is(200);
        var light = rig.Light();
        foreach ((int band, int grey) in new[] { 255, 192, 128, 64 }.Index())
        {
            int color = Assert.Single(Enumerable.Range(0, 32 * 4).Select(led => light.ColorAt(led % 32, (4 * band) + (led / 32))).Distinct());
            Assert.Equal((color & 255) * 0x010101, color);
            Assert.InRange(color & 255, grey - 2, grey + 2);
        }
    }

    [BrowserFact]
    public void The_page_sets_the_gains_against_the_card_and_stores_them()
    {
        using var rig = new LoopbackDevice(FakeDevice.Config(""" "display": { "whiteBalance": [0.955, 1, 1] } """));
        WebScripts.Run("white-balance.mjs", $"http://127.0.0.1:{rig.Device.ControlPort}/", FakeDevice.Token);
        Assert.Equivalent(new { Red = 0.955, Green = 1.0, Blue = 0.7 }, rig.Device.Config.Display.WhiteBalance);
        Assert.InRange((double)rig.Light()[0, 0].Blue / rig.Light()[0, 0].Green, 0.69, 0.71);
    }

    private static string Stored(FakeDevice rig) => Encoding.UTF8.GetString(rig.Platform.Files.Read("hub75.json"));

    private static void AssertWhiteIs(FakeDevice rig, double green, double blue)
    {
        var led = rig.Light()[0, 0];
        Assert.Equal(green, (double)led.Green / led.Red, 0.01);
        Assert.Equal(blue, (double)led.Blue / led.Red, 0.01);
    }
}
