using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Hub75.Cli;
using Hub75.Cli.Flashing;
using Hub75.Config;

namespace Hub75.Tests.Flashing;

/// <summary>The expected flags and JSON keys are those of nanoff's Options, FileDeploymentConfiguration and NetworkDeploymentConfiguration.</summary>
public sealed class FlashTests : IDisposable
{
    private const string Password = "pass \"word\" \\ $HOME é";
    private const string NoVersionCheck = "--suppressnanoffversioncheck";

    private readonly FlashBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [FactNeeding("sh")]
    public void Flashes_the_image_then_the_settings_then_the_program_with_text_unchanged()
    {
        const string Network = "--a\", \"b\": `c`; $(d) ü";
        string config = _bench.Config(name: "it's a $(wall) é.json");
        string app = _bench.App("my program; echo.bin");
        _bench.InstallNanoff();

        Outcome flash = _bench.Flash(
            ["--port", "COM3", "--clr", _bench.Clr(), "--target", "ESP32_REV3", "--app", app, "--config", config, $"--wifi={Network}", "--baud", "115200"],
            Password).Succeeded();

        NanoffRun[] runs = _bench.Runs;
        string[] bootloader = ["--verbosity", "minimal", NoVersionCheck, "--serialport", "COM3", "--platform", "esp32", "--baud", "115200"];
        Assert.Equal(4, runs.Length);
        Assert.Equal([.. bootloader, "--update", "--target", "ESP32_REV3", "--fwversion", "1.17.0.339", "--clrfile", _bench.Clr()], runs[0].Arguments);
        Assert.Equal([NoVersionCheck, "--filedeployment"], runs[1].Arguments[..^1]);
        Assert.Equal([NoVersionCheck, "--networkdeployment"], runs[2].Arguments[..^1]);
        Assert.Equal([.. bootloader, "--deploy", "--address", "0x1E0000", "--image"], runs[3].Arguments[..^1]);

        JsonNode file = Assert.Single(runs[1].Settings["Files"].AsArray());
        Assert.Equal(["COM3", @"I:\hub75.json", config], [(string)runs[1].Settings["SerialPort"], .. Texts(file, "DestinationFilePath", "SourceFilePath")]);
        Assert.Equal("COM3", (string)runs[2].Settings["SerialPort"]);
        Assert.Equal([Network, Password, "WPA2", "AutoConnect"], Texts(runs[2].Settings["WirelessClient"], "Ssid", "Password", "Authentication", "ConfigurationOption").Select(AsStored));

        Assert.DoesNotContain("word", flash.Output + flash.Error);
        Assert.All(runs, run => Assert.DoesNotContain("HUB75_WIFI_PASSWORD", run.Environment));
        Assert.Empty(Directory.GetFileSystemEntries(_bench.TempRoot));
    }

    // The sizes are those of "deploy" in nanoFramework's partitions_nanoclr_4mb.csv.
    [FactNeeding("sh")]
    public void The_program_replaces_its_whole_partition()
    {
        _bench.InstallNanoff();
        byte[] app = File.ReadAllBytes(_bench.App());
        foreach ((string target, int partition) in new[] { ("ESP32_REV3", 0x1C0000), ("ESP32_S3_QUAD", 0x1F0000) })
        {
            _bench.Flash(["--port", "COM3", "--app", _bench.App(), "--target", target]).Succeeded();
            Assert.Equal([.. app, .. Enumerable.Repeat<byte>(0xFF, partition - app.Length)], _bench.Runs[^1].Image);
        }
    }

    // nanoff's ExitCodes.E9000, of which a shell passes on the low byte.
    [FactNeeding("sh")]
    public void A_nanoff_that_takes_other_options_is_named()
    {
        _bench.InstallNanoff("exit 40");
        Outcome flash = _bench.Flash(["--port", "COM3", "--config", _bench.Config()]);
        Assert.Equal(1, flash.ExitCode);
        Assert.Contains("must be version 2.5", flash.Error);
    }

    [FactNeeding("sh")]
    public void The_password_may_come_on_standard_input_and_an_empty_one_means_an_open_network()
    {
        _bench.InstallNanoff();
        string[] arguments = ["--port", "COM3", "--wifi", "home"];
        Assert.Contains("reset button", _bench.Flash(arguments, input: "12345678\r\n").Succeeded().Error);
        _bench.Flash(arguments, input: "\n").Succeeded();
        Assert.Contains("password is missing", _bench.Flash(arguments).Error);

        Assert.Equal([["12345678", "WPA2"], ["", "Open"]], _bench.Runs.Select(run => Texts(run.Settings["WirelessClient"], "Password", "Authentication")));
    }

    [FactNeeding("sh")]
    public void A_failed_step_ends_the_flashing_and_leaves_no_password_behind()
    {
        _bench.InstallNanoff("echo Error E2000; exit 208");
        Outcome flash = _bench.Flash(["--port", "COM3", "--wifi", "home", "--app", _bench.App(), "--target", "ESP32_REV0"], Password);

        Assert.Equal(1, flash.ExitCode);
        Assert.Contains("Error E2000", flash.Error);
        Assert.Contains("could not flash the Wi-Fi settings", flash.Error);
        Assert.Single(_bench.Runs);
        Assert.Empty(Directory.GetFileSystemEntries(_bench.TempRoot));
    }

    [FactNeeding("sh")]
    public void A_file_that_nanoff_could_not_write_is_a_failure_though_nanoff_exits_with_0()
    {
        _bench.InstallNanoff("echo Error deploying content file a to b");
        Outcome flash = _bench.Flash(["--port", "COM3", "--config", _bench.Config()]);
        Assert.Equal(1, flash.ExitCode);
        Assert.Contains("could not flash the config", flash.Error);
    }

    [FactNeeding("sh")]
    public void Being_stopped_ends_nanoff_and_leaves_no_password_behind()
    {
        _bench.InstallNanoff("kill -TERM $PPID; exec sleep 300");
        using Process tool = _bench.Start(Password, "--port", "COM3", "--wifi", "home");

        // The stand-in shares the tool's standard error, so this also waits for its end.
        Assert.Contains("Stopped while flashing", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.Empty(Directory.GetFileSystemEntries(_bench.TempRoot));
    }

    [Fact]
    public void A_dry_run_needs_no_nanoff_and_shows_no_password()
    {
        string app = _bench.App("my program.bin");
        Outcome flash = _bench.Flash(["--port", "COM3", "--dry-run", "--config", _bench.Config("esp32s3-devkit"), "--app", app, "--wifi", "home"], Password).Succeeded();

        Assert.Equal(3, flash.Output.Split('\n').Count(line => line.Contains(NoVersionCheck, StringComparison.Ordinal)));
        Assert.Contains($"program.bin holds:\n# {app}, padded", flash.Output);
        Assert.Contains("--deploy --address 0x1B0000 --image program.bin", flash.Output);
        Assert.Contains("\"Password\": \"********\"", flash.Output);
        Assert.DoesNotContain("HOME", flash.Output + flash.Error);
    }

    [Fact]
    public void A_missing_nanoff_is_named()
    {
        Outcome flash = _bench.Flash(["--port", "COM3", "--config", _bench.Config()]);
        Assert.Equal(1, flash.ExitCode);
        Assert.Contains("dotnet tool install -g nanoff --version 2.5.", flash.Error);
        Assert.Contains("--allow-roll-forward", flash.Error);
    }

    [FactNeeding("sh")]
    public void Nothing_is_flashed_until_everything_has_been_checked()
    {
        _bench.InstallNanoff();
        string[] image = ["--port", "COM3", "--clr", _bench.Clr(), "--target", "ESP32_REV3"];
        Assert.Contains("The chips differ", _bench.Flash([.. image, "--config", _bench.Config("esp32s3-devkit")]).Error);
        Assert.Contains("not a valid config", _bench.Flash([.. image, "--config", _bench.Config("none")]).Error);
        Assert.Contains("8 to 63 bytes", _bench.Flash([.. image, "--wifi", "home"], "short").Error);
        Assert.Empty(_bench.Runs);
    }

    [FactNeeding("sh")]
    public void A_config_with_no_token_gets_the_one_given_or_a_warning()
    {
        const string Token = "a-token-for-the-board";
        _bench.InstallNanoff("""cat "$(dirname "$last")/config.json" > sent.txt 2>/dev/null; true""");
        string config = _bench.Config();
        string[] flash = ["--port", "COM3", "--config", config];
        Assert.Matches("warning: .*no control.token.*--token", _bench.Flash(flash).Succeeded().Error);

        Outcome given = _bench.Flash([.. flash, "--token", Token]).Succeeded();
        Outcome dry = _bench.Flash([.. flash, "--token", Token, "--dry-run"]).Succeeded();
        string sent = Path.Combine(Path.GetDirectoryName(config), "sent.txt");
        Assert.Equal(Token, TestConfigs.Read(File.ReadAllText(sent)).Network.Control.Token);
        Assert.EndsWith("config.json", (string)_bench.Runs[^1].Settings["Files"][0]["SourceFilePath"]);
        Assert.DoesNotContain("warning", given.Error);
        Assert.Contains($"/#token={Token}", given.Output);
        Assert.DoesNotContain(Token, File.ReadAllText(config) + given.Error + dry.Output + dry.Error);
        Assert.Empty(Directory.GetFileSystemEntries(_bench.TempRoot));

        Assert.DoesNotContain("token", _bench.Flash(["--port", "COM3", "--config", sent, "--dry-run"]).Succeeded().Error);
        _bench.Flash(["--port", "COM3", "--config", sent, "--token", "another-token"]).Failed("not the one given");
        _bench.Flash([.. flash, "--token", new string('x', 200)]).Failed("cannot go into the config");
    }

    // 45 is the low byte of nanoff's E9005, and 150 that of the .NET host's code for a missing runtime.
    [FactNeeding("sh")]
    public void A_release_that_is_gone_and_a_missing_runtime_each_have_their_cure()
    {
        string[] image = ["--port", "COM3", "--clr", _bench.Clr(), "--target", "ESP32_REV3"];
        _bench.InstallNanoff("""case "$*" in *--fwversion*) exit 45;; *--deploy*) exit 150;; esac""");
        _bench.Flash(image).Failed("--fwversion latest");
        _bench.Flash([.. image, "--fwversion", "latest"]).Succeeded();
        _bench.Flash(["--port", "COM3", "--app", _bench.App(), "--target", "ESP32_REV3"]).Failed("--allow-roll-forward");
        Assert.Contains("DOTNET_ROLL_FORWARD=", _bench.Runs[0].Environment);
    }

    // The layout is that of CLR_RECORD_ASSEMBLY in nanoCLR_Types.h.
    [Fact]
    public void A_program_that_the_image_would_refuse_in_silence_is_not_flashed()
    {
        static byte[] Assembly(string name, string checksum)
        {
            byte[] file = [.. "NFMRK1"u8, .. new byte[118], 0, .. Encoding.ASCII.GetBytes(name), 0];
            Encoding.ASCII.GetBytes(checksum).CopyTo(file, 20);
            (file[36], file[40 + (11 * 4)], file[40 + (15 * 4)]) = (1, 124, (byte)file.Length);
            return [.. file, .. new byte[-file.Length & 3]];
        }

        string app = _bench.App();
        File.WriteAllBytes(app, [.. Assembly("mscorlib", "same"), .. Assembly("Hub75.App", ""), .. Assembly("Hub75.Interop", "new!")]);
        Outcome FlashWith(string checksum) =>
            _bench.Flash(["--port", "COM3", "--dry-run", "--target", "ESP32_REV3", "--app", app, "--clr", _bench.Clr(module: $"mscorlib\0Hub75.Interop\0same{checksum}")]);

        FlashWith("new!").Succeeded();
        FlashWith("old!").Failed("different versions of Hub75.Interop.");
    }

    [Theory]
    [InlineData("--port COM3", "Name something to flash")]
    [InlineData("--port COM3 --clr a.bin", "--clr needs --target")]
    [InlineData("--port COM3 --app a.bin", "--app needs --config or --target")]
    [InlineData("--port=--masserase --config a.json", "not a serial port")]
    [InlineData("--port COM3 --app a.bin --target ../ESP32", "not a nanoCLR preset")]
    public void Wrong_usage_is_explained(string arguments, string message) =>
        Assert.Contains(message, Assert.Single(Cli.Commands.CommandList.Create().Parse($"flash {arguments}").Errors).Message);

    [Theory]
    [InlineData("ESP32_REV0", Chip.Esp32)]
    [InlineData("ESP32_PICO", Chip.Esp32)]
    [InlineData("ESP32_PSRAM_REV3", Chip.Esp32)]
    [InlineData("ESP32_S3_OCTAL", Chip.Esp32S3)]
    [InlineData("AtomS3", Chip.Esp32S3)]
    public void A_preset_names_its_chip(string target, Chip chip) => Assert.Equal(chip, ChipFlash.OfTarget(target).Chip);

    [Fact]
    public void Files_and_presets_that_cannot_work_are_refused()
    {
        ChipFlash esp32 = ChipFlash.Of(Chip.Esp32);
        Assert.Equal(Chip.Esp32S3, FlashImages.CheckClr(new(_bench.Clr(chip: 9, bytes: 0x1A0000))).Chip);
        Refused("partition holds 1703936", () => FlashImages.CheckClr(new(_bench.Clr(chip: 9, bytes: 0x1A0001))));
        Refused("no HUB75 port", () => FlashImages.CheckClr(new(_bench.Clr(chip: 5))));
        Refused("without the Hub75.Interop module", () => FlashImages.CheckClr(new(_bench.Clr(module: "System.Net"))));
        Refused("not an ESP32 image", () => FlashImages.CheckClr(new(_bench.Clr(bytes: 12))));
        Refused("not an ESP32 image", () => FlashImages.CheckClr(new(_bench.Clr(name: "nanoCLR.elf"))));
        Refused("not an ESP32 image", () => FlashImages.CheckClr(new(_bench.App())));
        Refused("not a whole nanoFramework program", () => FlashImages.CheckProgram(new(_bench.Clr()), esp32));
        Refused("not a whole nanoFramework program", () => FlashImages.CheckProgram(new(_bench.App("Hub75.App.pe")), esp32));
        Refused("partition holds 1835008", () => FlashImages.CheckProgram(new(_bench.App(bytes: 0x1C0001)), esp32));
        Assert.All(["ESP32_C3", "ESP32_S2", "ESP32_P4", "XIAO_ESP32C3"], target => Refused("no HUB75 port", () => ChipFlash.OfTarget(target)));
    }

    [Fact]
    public void Wifi_names_and_passwords_are_held_to_what_nanoCLR_stores()
    {
        Assert.Equal(63, new WifiNetwork(new string('n', 31), () => new string('p', 63)).Password.Length);
        Refused("1 to 31 bytes", () => _ = new WifiNetwork(new string('é', 16), () => ""));
        Refused("1 to 31 bytes", () => _ = new WifiNetwork("", () => ""));
        Refused("8 to 63 bytes", () => _ = new WifiNetwork("home", () => new string('p', 64)));
    }

    private static void Refused(string message, Action action) => Assert.Contains(message, Assert.Throws<CommandException>(action).Message);

    // What reaches the board: nanoff's debugger library copies one UTF-8 byte for each character.
    private static string AsStored(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text), 0, text.Length);

    private static string[] Texts(JsonNode node, params string[] keys) => [.. keys.Select(key => (string)node[key])];
}
