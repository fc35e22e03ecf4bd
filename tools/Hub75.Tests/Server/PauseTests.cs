using System.Text;
using Hub75.NfTests;
using Hub75.Tests.Standalone;

namespace Hub75.Tests.Server;

/// <summary>Frames go on while a request is being worked on.</summary>
public sealed class PauseTests
{
    private const string Settings = """ "playlist": [{ "text": "Open" }, { "clock": "24h" }], /* noted */ "timeZone": "JST-9" """;

    [Fact]
    public void A_frame_that_comes_in_the_middle_of_a_setting_is_shown_before_the_reply()
    {
        using var rig = new FakeDevice();
        FakeConnection sender = rig.Stream(FakeDevice.Grey(1));
        FakeConnection owner = Begin(rig, "PUT /api/setting?key=timeZone", "\"JST-9\""u8.ToArray());
        rig.BeforeEachStart = () =>
        {
            sender.Write(FakeDevice.Grey(15));
            rig.Device.Stop();
        };

        rig.Device.Run();

        Assert.Equal(2, (int)Reply.Parse(owner.Reply).Is(200).Json["frames"]);
        rig.AssertWallIs('w');
    }

    [Theory]
    [InlineData("GET /page.js", "")]
    [InlineData("GET /api/status", "")]
    [InlineData("GET /api/config", "")]
    [InlineData("GET /api/preview", "")]
    [InlineData("PUT /api/setting?key=night", """{ "from": "22:00", "to": "07:00" }""")]
    [InlineData("PUT /api/setting?key=name", "\"hall\"")]
    [InlineData("PUT /api/setting?key=display.depth", "5")]
    [InlineData("PUT /api/config", """{ "display": { "brigthness": 3 } }""")]
    [InlineData("PUT /api/content?name=a", null)]
    public void A_frame_in_every_pause_is_shown_and_spoils_no_request(string route, string? body)
    {
        using var rig = new FakeDevice(Settings);
        FakeConnection sender = rig.Stream(FakeDevice.Grey(1));
        FakeConnection owner = Begin(rig, route, body == null ? Clips.Plain("r") : Encoding.UTF8.GetBytes(body));
        int pauses = 0;
        int late = 0;
        WhilePausingWith(rig, () =>
        {
            sender.Write(FakeDevice.Grey(15));
            rig.Device.ServeFrames();
            late += rig.Device.Frames == 1 + ++pauses ? 0 : 1;
        });

        Assert.StartsWith("HTTP/1.1 200", owner.Reply);
        Assert.Equal((true, 0), (pauses > 2, late));
        rig.AssertWallIs('w');
    }

    [Fact]
    public void A_display_that_fails_in_a_pause_costs_no_setting_and_is_started_again()
    {
        var flash = new FakeFlash();
        using var rig = new FakeDevice(FakeDevice.Config(""), flash);
        FakeConnection sender = rig.Stream(FakeDevice.Grey(1));
        FakeConnection owner = Begin(rig, "PUT /api/setting?key=timeZone", "\"JST-9\""u8.ToArray());
        bool hasFailed = false;
        WhilePausingWith(rig, () =>
        {
            if (!hasFailed && flash.Size("hub75.json.tmp") >= 0)
            {
                hasFailed = true;
                Hub75.Interop.Native.Stop(rig.Platform.DisplayUnit);
                sender.Write(FakeDevice.Grey(2));
            }

            rig.Device.ServeFrames();
        });

        Reply.Parse(owner.Reply).Is(200);
        Assert.Contains("JST-9", Encoding.UTF8.GetString(flash.Read("hub75.json")));
        rig.Wait(1000);
        Assert.Contains(rig.Platform.Lines, line => line.StartsWith("The display failed", StringComparison.Ordinal));
        sender.Write(FakeDevice.Grey(15));
        rig.Wait();
        rig.AssertWallIs('w');
    }

    private static FakeConnection Begin(FakeDevice rig, string route, byte[] body) => ((FakeListener)rig.Network[8080]).Call().Write(
        [.. Encoding.ASCII.GetBytes($"{route} HTTP/1.1\r\nAuthorization: Bearer {FakeDevice.Token}\r\nContent-Length: {body.Length}\r\n\r\n"), .. body]);

    private static void WhilePausingWith(FakeDevice rig, Action pause)
    {
        Pause.Use(pause);
        try
        {
            rig.Wait();
        }
        finally
        {
            Pause.Use(null);
        }
    }
}
