using Hub75.Cli;
using Hub75.Cli.Packaging;
using Hub75.Config;
using static Hub75.Tests.Packaging.Images;

namespace Hub75.Tests.Flashing;

/// <summary>What nanoff is given to write. The expected flags and file names are those of its Options, FirmwarePackage and Esp32Firmware.</summary>
public sealed class FlashTests : IDisposable
{
    private const string S3 = "ESP32-S3 (ESP32-S3 (QFN56) (revision v0.2))";

    private static readonly string[] OnPort = ["--suppressnanoffversioncheck", "--serialport", "COM999", "--platform", "esp32"];

    private readonly FlashBench _bench = new();

    private FakeBoard Board => _bench.Board;

    public void Dispose() => _bench.Dispose();

    [FactNeeding("sh")]
    public void The_one_file_is_written_from_a_folder_with_no_download_and_then_the_settings_are_stored()
    {
        _bench.InstallNanoff();
        Environment.SetEnvironmentVariable("HUB75_WIFI_PASSWORD", "the secret password");
        string config = _bench.Config(name: "it's a $(wall) é.json");
        Outcome flash = _bench.Flash([_bench.Whole(), "--config", config, "--token", "the-secret-token", "--wifi", "home", "--baud", "460800"], "the secret password").Succeeded();

        NanoffRun[] runs = _bench.Runs;
        Assert.Equal(2, runs.Length);
        Assert.Equal([.. OnPort, "--baud", "115200"], runs[0].Arguments);
        string folder = runs[1].After("--archivepath");
        Assert.Equal(
            [
                .. OnPort, "--baud", "460800", "--update", "--nobackupconfig", "--flashmode", "dio", "--flashfreq", "80", "--target", "HUB75",
                "--fwversion", runs[1].After("--fwversion"), "--fromarchive", "--archivepath", folder, "--clrfile", Path.Combine(folder, "nanoCLR.bin"),
            ],
            Plain(runs[1]));
        Assert.Equal(Clr(Assemblies), runs[1].Image);
        Assert.False(Directory.Exists(folder));

        Assert.Contains("the-secret-token", System.Text.Encoding.UTF8.GetString(Board.Files[@"I:\hub75.json"]));
        Assert.Contains("board: Address: 192.0.2.7", flash.Error);
        Assert.DoesNotContain("secret", flash.Error + string.Concat(runs.SelectMany(run => run.Arguments)));
        Assert.All(runs, run => Assert.DoesNotContain("HUB75_WIFI_PASSWORD", run.Environment));
    }

    [FactNeeding("sh")]
    public void The_table_and_the_boot_loader_are_fitted_to_the_flash_whatever_size_the_file_is_for()
    {
        Board.HasClr = false;
        (int Megabytes, byte Header, int Files)[] boards = [(4, 0x2F, 0x40000), (8, 0x3F, 0x200000), (16, 0x4F, 0x300000), (32, 0x5F, 0x800000), (64, 0x6F, 0x800000)];
        foreach ((int megabytes, byte header, int files) in boards)
        {
            _bench.InstallNanoff(chip: S3, megabytes: megabytes);
            _bench.Flash([_bench.Whole(chip: Esp32S3)]).Succeeded();

            Dictionary<string, byte[]> archive = _bench.Runs[^1].Archive;
            byte[] table = archive[$"partitions_{megabytes}mb.bin"];
            Assert.Equal(BootLoader(Esp32S3, flash: header), archive["bootloader.bin"]);
            Assert.Equal(files, Partitions(table)[^1].Bytes);

            // It is written at 0x8000, and must erase otadata so that the first slot starts.
            Assert.Equal(Enumerable.Repeat<byte>(0xFF, 0x7000), table[0x1000..]);
        }

        // nanoff would take a package of the same version from its cache.
        Assert.Distinct(_bench.Runs.Where(run => run.Archive is not null).Select(run => run.After("--fwversion")));
    }

    [FactNeeding("sh")]
    public void A_board_whose_files_are_laid_out_for_a_smaller_flash_keeps_them_unless_told_otherwise()
    {
        int FilesAddress() => Partitions(_bench.Runs[^1].Archive["partitions_8mb.bin"])[^1].Address;

        _bench.InstallNanoff(megabytes: 8);
        Assert.Contains("laid out as 4 MB", _bench.Flash([_bench.Whole()]).Succeeded().Error);
        Assert.Equal(0x3C0000, FilesAddress());

        _bench.Flash([_bench.Whole(), "--flash-size", "8"]).Succeeded();
        Assert.Equal(0x490000, FilesAddress());

        _bench.Flash(["--clr", _bench.Clr(), "--target", "ESP32_REV3"]).Succeeded();
        Assert.Equal("4", _bench.Runs[^1].After("--partitiontablesize"));

        Board.FileSystem = (0x490000, 0x200000);
        _bench.Flash([_bench.Whole()]).Succeeded();
        Assert.Equal(0x490000, FilesAddress());
    }

    [FactNeeding("sh")]
    public void An_image_that_would_not_start_on_this_board_is_refused_and_the_board_is_reset()
    {
        void Refused(string reason, params string[] arguments)
        {
            _bench.Flash(arguments).Failed(reason).Failed("Nothing was written");
            Assert.Equal("--devicedetails", _bench.Runs[^1].Arguments[^1]);
        }

        _bench.InstallNanoff(chip: "ESP32 (ESP32-D0WDQ6 (revision v1.0))");
        Refused("is for the ESP32-S3, and the board is an ESP32.", _bench.Whole(chip: Esp32S3));
        Refused("revision 3.0 or later, and this one is 1.0", _bench.Whole(Clr(Assemblies, revision: 300)));
        Refused("revision 3.0 or later", "--clr", _bench.Clr(Clr(null, revision: 300)), "--target", "ESP32_REV3");
        Refused("a slot in 4 MB of flash holds", _bench.Whole(Clr(Assemblies, padding: 0x1D0000)));
        Refused("has 4 MB of flash, and 8 are needed", _bench.Whole(), "--flash-size", "8");
        _bench.InstallNanoff(megabytes: 2);
        Refused("has 2 MB of flash, and 4 are needed", _bench.Whole());
        Assert.DoesNotContain(_bench.Runs, run => run.Arguments.Contains("--update"));
    }

    [FactNeeding("sh")]
    public void An_image_with_no_program_goes_with_the_stock_table_and_the_program_replaces_its_whole_partition()
    {
        _bench.InstallNanoff();
        string app = _bench.App("my program; echo.bin");
        foreach (byte[] image in new[] { Clr(null), Clr([]) })
        {
            _bench.Flash(["--clr", _bench.Clr(image), "--target", "ESP32_REV3", "--app", app]).Succeeded();
            Assert.Equal([.. OnPort, "--update", "--nobackupconfig", "--target", "ESP32_REV3", "--fwversion", "1.17.0.339", "--clrfile", _bench.Clr(image)], Plain(_bench.Runs[^2]));
            Assert.Equal([.. OnPort, "--deploy", "--address", "0x1E0000", "--image"], Plain(_bench.Runs[^1])[..^1]);
            Assert.Equal([.. Assemblies, .. Enumerable.Repeat<byte>(0xFF, 0x1C0000 - Assemblies.Length)], _bench.Runs[^1].Image);
        }

        // "deploy" in nanoFramework's partitions_nanoclr_4mb.csv for the S3.
        Board.Deploy = (0x1B0000, 0x1F0000);
        _bench.Flash(["--app", app, "--target", "ESP32_S3_QUAD"]).Succeeded();
        Assert.Equal(("0x1B0000", 0x1F0000), (_bench.Runs[^1].After("--address"), _bench.Runs[^1].Image.Length));
    }

    [FactNeeding("sh")]
    public void A_program_is_not_written_over_a_slot_or_over_another_chips_image()
    {
        _bench.InstallNanoff();
        string[] app = ["--app", _bench.App(), "--target", "ESP32_REV3"];
        Board.Deploy = (0x3B0000, 0x10000);
        _bench.Flash(app).Failed("would overwrite a slot");
        Board.Deploy = (0x1B0000, 0x1F0000);
        _bench.Flash(app).Failed("The board is an ESP32-S3");
        Board.HasClr = false;
        _bench.Flash(app).Failed("No nanoCLR answers");
        Assert.Empty(_bench.Runs);
    }

    // 40, 45 and 160 are the low bytes of nanoff's E9000, E9005 and E4000, and 150 that of the .NET host's code for a missing runtime.
    [FactNeeding("sh")]
    public void Each_failure_of_nanoff_has_its_cause_and_ends_the_flashing()
    {
        string[] image = ["--clr", _bench.Clr(), "--target", "ESP32_REV3"];
        (string Script, string Cause)[] failures =
        [
            ("exit 40", "must be version 2.5"),
            ("exit 150", "--allow-roll-forward"),
            ("echo 'Error E4000: Error executing ESP32 serial command. (Failed to connect)'; exit 160", "(Failed to connect). Check that it is the board's port. Some boards need BOOT"),
            ("""case "$*" in *--update*) exit 160;; esac""", "could not flash the nanoCLR image. The board's files are untouched"),
            ("""case "$*" in *--fwversion*) exit 45;; esac""", "--fwversion latest"),
        ];
        foreach ((string script, string cause) in failures)
        {
            _bench.InstallNanoff(script);
            _bench.Flash([.. image, "--config", _bench.Config()]).Failed(cause);
        }

        Assert.Equal(0, Board.Writes);
        _bench.Flash([.. image, "--fwversion", "latest"]).Succeeded();
        Assert.Contains("DOTNET_ROLL_FORWARD=", _bench.Runs[0].Environment);

        _bench.InstallNanoff(chip: "Something else");
        _bench.Flash(image).Failed("did not say which chip");
    }

    [Fact]
    public void A_missing_nanoff_is_named() =>
        _bench.Flash([_bench.Whole()]).Failed("dotnet tool install -g nanoff --version 2.5.").Failed("--allow-roll-forward");

    [Fact]
    public void A_dry_run_needs_no_nanoff_and_no_board_and_shows_no_secret()
    {
        string app = _bench.App("my program.bin");
        string[] settings = ["--dry-run", "--config", _bench.Config("esp32s3-devkit"), "--token", "the-secret-token", "--wifi", "home"];
        Outcome flash = _bench.FlashAsProcess([.. settings, "--app", app], "the secret password").Succeeded();
        Assert.Contains($"program.bin holds {app}, padded", flash.Output);
        Assert.Contains("--deploy --address 0x1B0000 --image", flash.Output);
        Assert.Contains("would store the config and the Wi-Fi settings", flash.Output);
        Assert.DoesNotContain("secret", flash.Output + flash.Error);

        Assert.Contains("--fromarchive", _bench.FlashAsProcess([_bench.Whole(chip: Esp32S3), .. settings]).Succeeded().Output);
    }

    [Fact]
    public void Files_that_cannot_work_are_refused_before_the_board_is_touched()
    {
        string[] WithClr(byte[] image, string name = "nanoCLR.bin") => ["--clr", _bench.Clr(image, name), "--target", image[12] == Esp32S3 ? "ESP32_S3_QUAD" : "ESP32_REV3"];
        string[] WithApp(byte[] program, string name = "app.bin") => ["--app", _bench.App(name, program), "--target", "ESP32_REV3"];
        void Refused(string reason, params string[] arguments) => _bench.Flash(arguments, "short").Failed(reason);

        Refused("The chips differ", _bench.Whole(), "--config", _bench.Config("esp32s3-devkit"));
        Refused("not a valid config", _bench.Whole(), "--config", _bench.Config("none"));
        Refused("8 to 63 bytes", _bench.Whole(), "--wifi", "home");
        Refused("damaged or cut short", _bench.Whole(Clr(Assemblies)[..^1]));
        Refused("the file for updates", _bench.Clr(Clr(Assemblies)));
        Refused("goes after --clr", _bench.Clr());
        Refused("Name it alone", WithClr(File.ReadAllBytes(_bench.Whole())));
        Refused("has the program inside", [.. WithClr(Clr(Assemblies)), "--app", _bench.App()]);
        Refused("different versions of Hub75.Interop.", [.. WithClr(Clr(null, nativeCode: "mscorlib\0Hub75.Interop\0sameold!")), "--app", _bench.App()]);
        Refused("partition holds 1703936", WithClr(Clr(null, Esp32S3, padding: 0x1A0000)));
        Refused("no HUB75 port", WithClr(Clr(null, chip: 5)));
        Refused("without the Hub75.Interop module", WithClr(Clr(null, nativeCode: "System.Net")));
        Refused("not an ESP32 image", WithClr(Clr(null), "nanoCLR.elf"));
        Refused("not an ESP32 image", WithClr(Assemblies));
        Refused("not a whole nanoFramework program", WithApp(Clr(null)));
        Refused("not a whole nanoFramework program", WithApp(Assemblies, "Hub75.App.pe"));
        Refused("partition holds 1835008", WithApp([.. Assemblies, .. new byte[0x1C0000]]));
        Assert.Equal(0, Board.Restarts);
    }

    [Theory]
    [InlineData("--port COM3", "Name something to flash")]
    [InlineData("--port COM3 full.bin --app a.bin --target ESP32_REV3", "takes no --clr, --app or --target")]
    [InlineData("--port COM3 --clr a.bin", "--clr needs --target")]
    [InlineData("--port COM3 --app a.bin", "--app needs --config or --target")]
    [InlineData("--port COM3 --config a.json --flash-size 8", "--flash-size goes with")]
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

    [Theory]
    [InlineData("ESP32_C3")]
    [InlineData("ESP32_S2")]
    [InlineData("ESP32_P4")]
    [InlineData("XIAO_ESP32C3")]
    public void A_preset_for_another_chip_is_refused(string target) =>
        Assert.Contains("no HUB75 port", Assert.Throws<CommandException>(() => ChipFlash.OfTarget(target)).Message);

    /// <summary>Without the verbosity, which depends on whether the tests have a terminal.</summary>
    private static string[] Plain(NanoffRun run) => run.Arguments is ["--verbosity", "minimal", .. var rest] ? rest : run.Arguments;
}
