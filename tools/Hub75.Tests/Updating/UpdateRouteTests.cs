using System.Text;
using Hub75.NfTests;
using Hub75.Server.Updating;
using Hub75.Tests.Packaging;
using Hub75.Tests.Server;

namespace Hub75.Tests.Updating;

/// <summary>PUT /api/update and the trial that follows it, over the simulator's slots.</summary>
public sealed class UpdateRouteTests
{
    private const string Update = "PUT /api/update";
    private const string Old = Hub75.Protocols.Discovery.Identity.Version;

    private static byte[] Sound => Images.Clr(Images.Assemblies, version: "2.0.0", padding: 5000);

    [Fact]
    public void Firmware_is_kept_once_it_has_run_for_ten_seconds_and_been_reached()
    {
        using var rig = new FakeDevice();
        Assert.Equal((Old, "ready"), Facts(rig));
        Assert.Equal("ESP32_REV3", (string)rig.Status["preset"]);

        Assert.Equal("installing", (string)rig.Ask(Update, Sound).Is(200).Json["update"]["state"]);
        rig.Ask(Update, Sound).Is(409);
        rig.Wait(300);
        Assert.Equal(1, rig.Platform.Restarts);
        rig.Wait(9400);
        Assert.Equal(("2.0.0", "trial"), Facts(rig));
        rig.Wait(600);
        Assert.Equal(("2.0.0", "ready"), Facts(rig));
        rig.Wait(200_000);
        Assert.Equal(("2.0.0", "ready"), Facts(rig));
    }

    [Fact]
    public void Firmware_that_nobody_reaches_rolls_back_and_the_status_says_so_until_the_next_update()
    {
        using FakeDevice rig = OnTrial();
        rig.Wait(179_000);
        rig.Wait(1000);
        Assert.Equal((Old, "rolledBack"), Facts(rig));
        Assert.Equal("2.0.0", (string)rig.Status["update"]["failedVersion"]);

        rig.Ask(Update, Images.Clr(Images.Assemblies, preset: "OTHER")).Is(400);
        Assert.Equal((Old, "rolledBack"), Facts(rig));
        rig.Ask(Update, Images.Clr(Images.Assemblies, version: "2.0.1")).Is(200);
        rig.Wait(300);
        Assert.Equal(("2.0.1", "trial"), Facts(rig));
    }

    [Fact]
    public void Firmware_that_can_run_only_the_default_config_rolls_back_and_takes_no_update()
    {
        using var rig = new FakeDevice();
        rig.Ask(Update, Sound).Is(200);
        rig.Platform.Files.Write("hub75.json", Encoding.UTF8.GetBytes(FakeDevice.Config(""" "board": "unknown" """)));
        rig.Wait(300);
        Assert.Equal("default", (string)rig.Status["config"]);
        rig.Wait(20_000);
        Assert.Equal(("2.0.0", "trial"), Facts(rig));
        rig.Wait(160_000);
        Assert.Equal((Old, "rolledBack"), Facts(rig));
        Assert.Contains("Store one that does", rig.Ask(Update, Sound).Is(409).Body);
    }

    [Fact]
    public void The_owners_first_change_confirms_the_firmware_before_anything_is_stored()
    {
        using FakeDevice rig = OnTrial();
        rig.Ask("PUT /api/config", "{}", token: "wrong").Is(401);
        Assert.Equal(("2.0.0", "trial"), Facts(rig));

        rig.Ask("PUT /api/config", """{ "name": "hall" }""").Is(200);
        Assert.Equal(["The update is confirmed.", "Running a new stored config."], rig.Platform.Lines.Where(line => line.Contains("confirmed") || line.Contains("new stored")));
        Assert.Equal(("2.0.0", "ready"), Facts(rig));
    }

    [Theory]
    [InlineData("empty", "not an update")]
    [InlineData("text", "not an update")]
    [InlineData("full", "the full file is for a cable")]
    [InlineData("boot loader", "the full file is for a cable")]
    [InlineData("no stamp", "not an update")]
    [InlineData("no program", "no program inside")]
    [InlineData("chip", "another chip")]
    [InlineData("preset", "for the preset ESP32_REV0. The device needs the one for ESP32_REV3")]
    [InlineData("quote", "damaged")]
    [InlineData("no digest", "damaged")]
    [InlineData("flipped", "damaged")]
    [InlineData("cut", "cut short")]
    [InlineData("large", "slot holds 1900544")]
    public void A_file_that_is_not_firmware_for_this_board_changes_nothing(string kind, string reason)
    {
        byte[] file = kind switch
        {
            "empty" => [],
            "text" => Encoding.ASCII.GetBytes(new string('x', 3000)),
            "full" => [.. Enumerable.Repeat((byte)0xFF, 0x1000), .. Images.BootLoader(), .. Sound],
            "boot loader" => Images.BootLoader(),
            "no stamp" => Images.Clr(null, padding: 400),
            "no program" => Images.Clr([]),
            "chip" => Images.Clr(Images.Assemblies, Images.Esp32S3),
            "preset" => Images.Clr(Images.Assemblies, preset: "ESP32_REV0"),
            "quote" => Images.Clr(Images.Assemblies, version: "2\""),
            "no digest" => Images.Esp(Images.Esp32, [Sound[32..2032]], digest: false),
            "flipped" => [.. Sound[..3000], 1, .. Sound[3001..]],
            "cut" => Sound[..^1],
            _ => Images.Clr(Images.Assemblies, padding: 0x1D0000),
        };
        using var rig = new FakeDevice();

        Assert.Contains(reason, (string)rig.Ask(Update, file).Is(400).Json["error"]);
        rig.Wait(1000);
        Assert.Equal((0, (Old, "ready")), (rig.Platform.Restarts, Facts(rig)));
    }

    [Fact]
    public void An_S3_takes_only_its_own_firmware()
    {
        using var rig = new FakeDevice(""" "board": "esp32s3-devkit" """);
        rig.Ask(Update, Images.Clr(Images.Assemblies, Images.Esp32, "ESP32_S3_QUAD")).Is(400);
        rig.Ask(Update, Images.Clr(Images.Assemblies, Images.Esp32S3, "ESP32_S3_QUAD")).Is(200);
    }

    [Fact]
    public void Frames_are_shown_and_progress_is_given_while_a_file_arrives_and_a_broken_upload_leaves_no_trace()
    {
        using var rig = new FakeDevice();
        FakeConnection sender = Begin(rig, Sound[..1000]);
        rig.Stream(FakeDevice.Grey(15));
        rig.AssertWallIs('w');
        Assert.Equal((1000, Sound.Length), ((int)rig.Status["update"]["received"], (int)rig.Status["update"]["bytes"]));
        rig.Ask(Update, Sound).Is(409);
        Assert.Equal((Old, "installing"), Facts(rig));

        sender.HungUp = true;
        rig.Wait();
        Assert.Equal((Old, "ready"), Facts(rig));
        rig.Ask(Update, Sound).Is(200);
    }

    [Fact]
    public void An_update_needs_the_token_and_the_key_that_forbids_it_cannot_be_undone_with_the_token()
    {
        using var rig = new FakeDevice();
        rig.Ask(Update, Sound, token: null).Is(401);

        FakeConnection sender = Begin(rig, Sound[..1000]);
        rig.Ask("PUT /api/setting?key=control.updates", "false").Is(200);
        sender.Write(Sound[1000..]);
        rig.Wait();
        Reply.Parse(sender.Reply).Is(403);

        rig.Ask("PUT /api/setting?key=control.updates", "true").Is(403);
        rig.Ask("PUT /api/setting?key=control", "null").Is(403);
        rig.Ask("PUT /api/config?store=false", "{}").Is(403);
        rig.Ask("PUT /api/config", """{ "control": { "updates": false }, "name": "hall" }""").Is(200);
        Assert.Contains("control.updates", rig.Ask(Update, Sound).Is(403).Body);
        Assert.False((bool)rig.Status["update"]["allowed"]);
        rig.Wait(1000);
        Assert.Equal(0, rig.Platform.Restarts);
    }

    [Fact]
    public void Only_the_undamaged_file_is_taken_however_it_is_divided()
    {
        using var rig = new FakeDevice();
        byte[] sound = Sound;
        for (int round = 0, rounds = Mutations.Rounds(300); round < rounds; round++)
        {
            var random = new Random(round);
            byte[] file = [.. sound];
            for (int edits = round % 4; edits > 0; edits--)
            {
                file[random.Next(4) switch { 0 => random.Next(24), 1 => random.Next(file.Length), _ => random.Next(0x120, ImageHead.Bytes) }] = (byte)random.Next(256);
            }

            FakeConnection sender = Begin(rig, []);
            foreach (byte[] piece in file.Chunk(random.Next(20, 500)))
            {
                sender.Write(piece);
                rig.Wait();
            }

            Assert.NotNull(Reply.Parse(sender.Reply).Is(file.SequenceEqual(sound) ? 200 : 400).Json);
            rig.Wait(300);
        }
    }

    private static (string Version, string State) Facts(FakeDevice rig) => ((string)rig.Status["version"], (string)rig.Status["update"]["state"]);

    private static FakeConnection Begin(FakeDevice rig, byte[] start) => rig.Call(
        rig.Device.ControlPort, [.. Encoding.ASCII.GetBytes($"{Update} HTTP/1.1\r\nAuthorization: Bearer {FakeDevice.Token}\r\nContent-Length: {Sound.Length}\r\n\r\n"), .. start]);

    private static FakeDevice OnTrial()
    {
        var rig = new FakeDevice();
        rig.Ask(Update, Sound).Is(200);
        rig.Wait(300);
        return rig;
    }
}
