using Hub75.Desktop;
using Hub75.NfTests;
using Hub75.Tests.Server;

namespace Hub75.Tests.Setup;

/// <summary>Nobody else gets in, and the owner always can.</summary>
public sealed class OwnedWallTests
{
    private const string Token = FakeDevice.Token;

    private static readonly PretendRouter Home = PretendRadio.Lasting[0];

    [Fact]
    public void A_wall_whose_router_goes_keeps_its_picture_and_keeps_trying()
    {
        using SetupRig rig = OwnedWall();
        rig.Fake.Stream(FakeDevice.Grey(15));
        rig.Radio.Routers.Remove(Home);
        rig.Pass(SetupRig.Patience);
        Assert.Null(rig.Radio.Hotspot);
        rig.Pass(1000);
        Assert.Equal(Token, rig.Radio.Hotspot?.Password);
        rig.Ask("POST /api/claim").Is(403);
        rig.Ask("PUT /api/wifi", "a guess", """{"name": "Café"}""").Is(401);

        rig.Pass(3_600_000);
        rig.Fake.AssertWallIs('w');
        rig.Radio.Routers.Add(Home);
        rig.Pass(12_000);
        Assert.Null(rig.Radio.Hotspot);
        rig.Fake.Stream(FakeDevice.Grey(0));
        rig.Fake.AssertWallIs('.');
    }

    [Fact]
    public void It_tries_less_often_while_its_owner_is_on_the_hotspot()
    {
        using SetupRig rig = StrandedWall();
        rig.Radio.HasGuests = true;
        rig.Radio.Routers.Add(Home);
        rig.Pass(100_000);
        Assert.Null(rig.Radio.Address);
        rig.Pass(21_000);
        Assert.NotNull(rig.Radio.Address);
    }

    [Fact]
    public void Its_owner_moves_it_to_another_router()
    {
        using SetupRig rig = StrandedWall();
        Assert.Equal("joined", (string)rig.Join(Token, "Café", "")["state"]);
        using var after = new SetupRig(rig.Flash);
        Assert.Equal(("Café", "127.0.0.1"), (after.Radio.Trying, after.Radio.Address));
    }

    [Fact]
    public void A_move_that_fails_brings_it_back_to_its_own_network()
    {
        using SetupRig rig = OwnedWall();
        Assert.Equal("failed", (string)rig.Join(Token, "Elsewhere", "long enough", 5000)["state"]);
        Assert.Equal(("Home", "127.0.0.1", null), (rig.Radio.Trying, rig.Radio.Address, rig.Radio.Hotspot));
    }

    [Theory]
    [InlineData("{}", true)]
    [InlineData("""{ "control": { "token": "7 chars" } }""", false)]
    [InlineData("""{ "control": { "tok""", false)]
    [InlineData("""{ "panel": { "width": -1 } }""", false)]
    public void A_board_that_could_not_tell_its_owner_from_others_opens_no_hotspot(string config, bool hasNetwork)
    {
        using var rig = new SetupRig(SetupRig.FlashWith(config, hasNetwork ? PretendRadio.Fleeting : null));
        rig.Pass(2 * SetupRig.Patience);
        Assert.Null(rig.Radio.Hotspot);
        Assert.Empty(rig.Fake.Network.Open);
    }

    [Theory]
    [InlineData("""{ "control": { "token": "open-sesame" } }""", Token)]
    [InlineData("""{ "control": { "token": "open-sesame" }, "panel": """, Token)]
    [InlineData("""{ "control": { "token": "1234567890123456789012345678901234567890123456789012345678901234567890" } }""", "123456789012345678901234567890123456789012345678901234567890123")]
    public void A_board_with_a_token_and_no_network_cannot_be_claimed(string config, string password)
    {
        using var rig = new SetupRig(SetupRig.FlashWith(config, null));
        Assert.Equal(password, rig.Radio.Hotspot?.Password);
        rig.Ask("POST /api/claim").Is(403);
    }

    [Fact]
    public void A_board_with_a_network_and_no_token_cannot_be_claimed()
    {
        using var rig = new SetupRig(SetupRig.FlashWith(null, Home));
        rig.Ask("POST /api/claim").Is(403);
        rig.Ask("POST /api/claim", from: Hosts.A).Is(403);
        using var noRadio = new FakeDevice(null, new FakeFlash());
        noRadio.Ask("POST /api/claim", token: null).Is(403);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_frame_comes_from_the_hotspot(bool redirects)
    {
        using var rig = new SetupRig(SetupRig.FlashWith(FakeDevice.Config($$""" "stream": { "redirectBrowsers": {{(redirects ? "true" : "false")}} } """), null));
        Assert.Equal([80, 8080], rig.Fake.Network.Open);
        void AssertRefused()
        {
            Assert.DoesNotContain((byte)1, rig.Fake.Stream(FakeDevice.Grey(15), rig.Guest).Sent);
            Assert.Equal(0, rig.Fake.Device.Frames);
        }

        AssertRefused();
        Assert.True((bool)rig.Join(Token, Home.Name, Home.Password)["hotspot"]);
        AssertRefused();
        Assert.Equal([1], rig.Fake.Stream(FakeDevice.Grey(15)).Sent);
    }

    [Fact]
    public void The_button_makes_it_new_and_shows_when_to_let_go()
    {
        using SetupRig rig = OwnedWall();
        rig.Pass(31_000);
        rig.IsDown = true;
        rig.Pass(10_500);
        Assert.Equal("grid", (string)rig.Fake.Status["pattern"]);
        rig.HoldButton(0);

        Assert.Equal(1, rig.Fake.Platform.Restarts);
        Assert.False(rig.FlashHolds(Token) || rig.FlashHolds(Home.Password));
        using var after = new SetupRig(rig.Flash);
        Assert.NotEmpty(after.Claim());
    }

    [Theory]
    [InlineData(9_500, false)]
    [InlineData(31_000, false)]
    [InlineData(15_000, true)]
    public void A_short_press_or_a_pin_that_is_stuck_changes_nothing(int milliseconds, bool fromBoot)
    {
        using var rig = new SetupRig(SetupRig.FlashWith(FakeDevice.Config(""), Home), isButtonDown: fromBoot);
        rig.HoldButton(milliseconds);
        Assert.Equal((0, "none"), (rig.Fake.Platform.Restarts, (string)rig.Fake.Status["pattern"]));
        Assert.True(rig.FlashHolds(Token));
    }

    [Fact]
    public void A_reset_that_is_cut_short_lets_nobody_claim_a_board_with_secrets_on_it()
    {
        for (int steps = 0; ; steps++)
        {
            using SetupRig rig = OwnedWall();
            rig.Pass(31_000);
            rig.Flash.StepsLeft = steps;
            rig.HoldButton(11_000);

            using var after = new SetupRig(rig.Flash);
            if (after.Radio.Hotspot?.Password == "")
            {
                Assert.False(after.FlashHolds(Token) || after.FlashHolds(Home.Password));
                Assert.InRange(steps, 3, 20);
                return;
            }

            after.HoldButton(11_000);
            Assert.NotEmpty(after.Claim());
        }
    }

    private static SetupRig OwnedWall() => new(SetupRig.FlashWith(FakeDevice.Config(""), Home));

    private static SetupRig StrandedWall()
    {
        SetupRig rig = OwnedWall();
        rig.Radio.Routers.Remove(Home);
        rig.Pass(SetupRig.Patience + 2000);
        return rig;
    }
}
