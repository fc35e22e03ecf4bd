using System.Text.Json.Nodes;
using Hub75.Desktop;
using Hub75.NfTests;
using Hub75.Tests.Server;

namespace Hub75.Tests.Setup;

/// <summary>From the flasher to a network.</summary>
public sealed class NewBoardTests
{
    private const string Password = "correct horse";

    [Theory]
    [InlineData("connectivitycheck.gstatic.com", "/generate_204")]
    [InlineData("captive.apple.com", "/hotspot-detect.html")]
    [InlineData("www.msftconnecttest.com", "/connecttest.txt")]
    [InlineData("www.msftncsi.com", "/ncsi.txt")]
    public void A_phones_probe_is_sent_to_the_set_up_page(string host, string path)
    {
        using var rig = new SetupRig();
        Assert.Equal(("hub75-" + Convert.ToHexString(rig.Fake.Platform.MacAddress[4..]), ""), rig.Radio.Hotspot);
        foreach (int port in (int[])[80, 8080])
        {
            Reply reply = rig.Ask($"GET {path}", port: port, host: host).Is(302);
            Assert.EndsWith("\r\nLocation: http://127.0.0.1:8080/", reply.Head);

            // Apple's phones show nothing for a redirect with no body.
            Assert.NotEmpty(reply.Body);
        }

        Assert.Contains("/setup.js", rig.Ask("GET /").Is(200).Body);
        rig.Ask("GET /api/nothing").Is(404);
    }

    [Fact]
    public void It_is_claimed_once_and_joins_after_a_wrong_password()
    {
        using var rig = new SetupRig();
        rig.Ask("PUT /api/wifi", body: """{"name": "Home"}""").Is(401);
        string token = rig.Claim();
        Assert.Matches("^([0-9a-z]{4}-){5}[0-9a-z]{4}$", token);
        rig.Ask("POST /api/claim").Is(403);
        rig.Ask("POST /api/claim", token).Is(403);

        JsonNode failed = rig.Join(token, "Home", "wrong horse");
        Assert.Equal(("failed", "Home"), ((string)failed["state"], (string)failed["tried"]));
        Assert.Contains("password was refused", (string)failed["failure"]);
        Assert.False(rig.Radio.HasNetwork || rig.FlashHolds("horse"));

        JsonNode joined = rig.Join(token, "Home", Password);
        Assert.Equal(("joined", "127.0.0.1", true), ((string)joined["state"], (string)joined["address"], (bool)joined["hotspot"]));
        Assert.Equal("address", (string)rig.Ask("GET /api/status").Json["showing"]);
        Assert.All((string[])["status", "config", "wifi"], route => Assert.DoesNotMatch($"{token}|horse", rig.Ask($"GET /api/{route}", token).Is(200).Body));
        Assert.DoesNotContain(rig.Fake.Platform.Lines, line => line.Contains(token) || line.Contains("horse"));

        rig.Pass(120_000);
        Assert.Null(rig.Radio.Hotspot);
        using var again = new SetupRig(rig.Flash);
        again.Ask("PUT /api/brightness", token, """{"brightness": 9}""", from: Hosts.A).Is(200);
        using var other = new SetupRig();
        Assert.NotEqual(token, other.Claim());
    }

    [Theory]
    [InlineData("Elsewhere", Password, "not found")]
    [InlineData("Home", "", "any other needs one")]
    [InlineData("Café", Password, "an open network takes none")]
    [InlineData("Mute", Password, "no DHCP server")]
    public void A_join_that_fails_says_why_and_stores_nothing(string name, string password, string why)
    {
        using var rig = new SetupRig();
        rig.Radio.Routers.Add(new PretendRouter("Mute", Password, -50, GivesAddresses: false));
        Assert.Contains(why, (string)rig.Join(rig.Claim(), name, password, 32_000)["failure"]);
        Assert.False(rig.Radio.HasNetwork);
        Assert.Null(rig.Radio.Trying);
    }

    [Fact]
    public void A_scan_lists_each_name_once_and_only_to_the_owner()
    {
        using var rig = new SetupRig();
        string token = rig.Claim();
        rig.Radio.Routers.AddRange([new("Home", Password, -90), new("", Password, -40), new("\"},\\\n🐟", "", -88)]);
        rig.Radio.Routers.AddRange(Enumerable.Range(0, 100).Select(number => new PretendRouter($"{number}", Password, -95)));
        rig.Ask("POST /api/scan").Is(401);
        Assert.Equal("scanning", (string)rig.Ask("POST /api/scan", token).Is(200).Json["state"]);
        rig.Ask("PUT /api/wifi", token, """{"name": "Café"}""").Is(409);
        rig.Pass(2000);

        Reply reply = rig.Ask("GET /api/wifi", token);
        Assert.Equal(
            [("Home", -48, false), ("Holiday flat", -67, false), ("Café", -74, true), ("<img src=x onerror=alert(1)>", -86, false), ("\"},\\\n🐟", -88, true), ("0", -95, false)],
            reply.Json["networks"].AsArray().Take(6).Select(network => ((string)network["name"], (int)network["dbm"], (bool)network["open"])));
        Assert.InRange(reply.Body.Length, 0, 1500);
        Assert.DoesNotContain("Home", rig.Ask("GET /api/wifi", "another token").Is(200).Body);
    }

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("""{"name": 5}""")]
    [InlineData("""{"name": "Ho\u0000me"}""")]
    [InlineData("""{"name": "éééééééééééééééé"}""")]
    [InlineData("""{"name": "Home", "password": "a horse"}""")]
    [InlineData("""{"name": "Home", "password": "horse 7890123456789012345678901234567890123456789012345678901234"}""")]
    [InlineData("""{"name": "Home", "password": correct horse}""")]
    public void A_bad_request_is_refused_without_quoting_it(string body)
    {
        using var rig = new SetupRig();
        string token = rig.Claim();
        Assert.DoesNotContain("horse", rig.Ask("PUT /api/wifi", token, body).Is(400).Body);
        Assert.Equal("idle", (string)rig.Ask("GET /api/wifi").Json["state"]);
    }

    [Fact]
    public void A_damaged_request_is_refused_or_tried()
    {
        using var rig = new SetupRig();
        string token = rig.Claim();
        Mutations.Check(["""{"name": "Elsewhere \u00e9", "password": "long enough"}"""], ["\"", "\\", "\\ud83d", "null", "{", ",", "\0"], 300, body =>
        {
            Assert.Contains(rig.Ask("PUT /api/wifi", token, body).Status, (int[])[200, 400]);
            rig.Pass(2500);
            Assert.Matches("idle|failed", (string)rig.Ask("GET /api/wifi", token).Json["state"]);
        });
    }

    [Fact]
    public void A_power_cut_at_any_step_leaves_a_board_that_its_user_can_set_up()
    {
        for (int steps = 0; ; steps++)
        {
            using var rig = new SetupRig();
            rig.Flash.StepsLeft = steps;
            FakeConnection phone = ((FakeListener)rig.Fake.Network[8080]).Call(rig.Guest).Write("POST /api/claim HTTP/1.1\r\n\r\n");
            while (phone.Reply.Length == 0)
            {
                rig.Fake.Device.Step();
            }

            Assert.True(rig.Flash.StepsLeft == steps, "The token was stored before the phone had it.");
            string token = (string)Reply.Parse(phone.Reply).Is(200).Json["token"];
            rig.Ask("PUT /api/wifi", token, $$"""{"name": "Home", "password": "{{Password}}"}""");
            rig.Pass(3000);
            bool wasCut = rig.Flash.WasCut;

            using var after = new SetupRig(rig.Flash);
            if (after.Radio.Hotspot is (_, string password))
            {
                Assert.Contains(password, (string[])["", token]);
                token = password.Length == 0 ? after.Claim() : token;
                Assert.Equal("joined", (string)after.Join(token, "Home", Password)["state"]);
            }

            after.Ask("PUT /api/brightness", token, """{"brightness": 9}""", from: Hosts.A).Is(200);
            if (!wasCut)
            {
                Assert.InRange(steps, 8, 40);
                return;
            }
        }
    }

    [Fact]
    public void A_claim_keeps_a_config_that_has_no_token()
    {
        using var rig = new SetupRig(SetupRig.FlashWith("""{ /* mine */ "panel": { "height": 32 } }""", null));
        string token = rig.Claim();
        Assert.True(rig.FlashHolds(token) && rig.FlashHolds("""/* mine */ "panel": { "height": 32 }"""));
    }

    [Fact]
    public void A_claimed_board_that_is_left_alone_locks_its_hotspot()
    {
        using var rig = new SetupRig();
        string token = rig.Claim();
        rig.Pass(14 * 60_000);
        Assert.Equal("", rig.Radio.Hotspot?.Password);
        rig.Pass(60_000);
        Assert.Equal(token, rig.Radio.Hotspot?.Password);
    }
}
