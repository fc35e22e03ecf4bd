using Hub75.Config;
using Hub75.Timing;

namespace Hub75.Tests.Flashing;

public sealed class InitTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Path => _folder.PathOf("hub75.json");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Writes_a_config_for_the_board_and_the_wall()
    {
        Outcome init = Programs.Hub75(
            "init", Path, "--board", "adafruit-matrixportal-s3", "--panel", "64x64", "--driver", "FM6126A",
            "--rows", "2", "--cols", "3", "--layout", "TOP_LEFT_DOWN", "--name", "foyer").Succeeded();

        DeviceConfig config = Written();
        Assert.Equal((Chip.Esp32S3, 192, 128), (config.Chip, config.Wall.Width, config.Wall.Height));
        Assert.Equal((32, "FM6126A", "foyer"), (config.Panel.Addresses, config.Panel.Driver.Name, config.Network.Name));
        Assert.Contains("R1=42", init.Error);
        Assert.DoesNotContain(config.Network.Control.Token, init.Error);
        Assert.Contains($".local:8080/#token={config.Network.Control.Token}", init.Output);
        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Path));
        }
    }

    [Fact]
    public void Replaces_a_file_only_by_force_and_then_with_a_new_token()
    {
        Programs.Hub75("init", Path).Succeeded();
        string first = Written().Network.Control.Token;
        Assert.Matches("^[0-9a-f]{32}$", first);

        Outcome again = Programs.Hub75("init", Path);
        Assert.Equal(1, again.ExitCode);
        Assert.Contains("--force", again.Error);
        Assert.Equal(first, Written().Network.Control.Token);

        Programs.Hub75("init", Path, "--force").Succeeded();
        Assert.NotEqual(first, Written().Network.Control.Token);
    }

    [Theory]
    [InlineData("--board", "esp32-devkit\", \"name\": \"other", 1, "esp32s3-devkit")]
    [InlineData("--panel", "64x33", 1, "panel.height")]
    [InlineData("--panel", "64", 2, "a size such as 64x32")]
    public void A_wrong_option_is_explained_and_leaves_the_old_file_even_by_force(string option, string value, int exitCode, string message)
    {
        _folder.Write("hub75.json", "old");
        Outcome init = Programs.Hub75("init", Path, "--force", option, value);
        Assert.Equal(exitCode, init.ExitCode);
        Assert.Contains(message, init.Error);
        Assert.Equal("old", File.ReadAllText(Path));
    }

    [Theory]
    [InlineData("--panel 64x64", 10, "cautious")]
    [InlineData("--panel 64x64 --board adafruit-matrixportal-s3", 10, "cautious")]
    [InlineData("--panel 64x64 --board waveshare-s3-rgb-matrix", 20, "")]
    [InlineData("--panel 64x64 --clock 13.3", 13.3, "")]
    [InlineData("--panel 64x64 --cols 4 --board adafruit-matrixportal-s3", 20, "needs the full clock")]
    public void The_clock_is_cautious_where_the_board_needs_it_and_the_wall_allows(string options, double megahertz, string reason)
    {
        Assert.Contains(reason, Programs.Hub75(["init", Path, .. options.Split(' ')]).Succeeded().Error);
        Assert.Equal(megahertz, Written().Display.ClockMHz);
    }

    // At 20 MHz a 64x64 panel has 2,604 clocks for each address at 240 Hz: 31 slots of 67 clocks hold 10 planes, and no schedule holds 12.
    [Theory]
    [InlineData("--panel 64x64 --clock 20 --memory psram", 10, 11)]
    [InlineData("--panel 64x32", 10, 11)]
    [InlineData("--panel 32x16", 11, 12)]
    public void The_depth_is_the_greatest_that_keeps_a_good_refresh(string options, int least, int most)
    {
        Assert.DoesNotContain("warning", Programs.Hub75(["init", Path, .. options.Split(' ')]).Succeeded().Error);
        DeviceConfig config = Written();
        DisplayPlan plan = DisplayPlan.Create(config);

        Assert.InRange(config.Display.Depth, least, most);
        Assert.True(plan.Depth == config.Display.Depth && plan.RefreshHz >= 240 && plan.Duty(255) >= 0.8);
    }

    [Fact]
    public void The_commonest_panel_keeps_8_bits_and_a_good_refresh_at_the_cautious_clock()
    {
        Programs.Hub75("init", Path, "--panel", "64x64").Succeeded();
        DisplayPlan plan = DisplayPlan.Create(Written());
        Assert.True(plan is { ClockHz: 10e6, Depth: 8, RefreshHz: >= 240 } && plan.Duty(255) > 0.75);
    }

    [Fact]
    public void The_depth_is_one_that_the_board_has_memory_for()
    {
        string[] wall = ["init", Path, "--force", "--panel", "64x64", "--cols", "3"];
        Assert.Matches("without PSRAM has memory for a depth of only .*--memory psram", Programs.Hub75(wall).Succeeded().Error);
        Assert.InRange(Written().Display.Depth, 1, 7);
        Assert.DoesNotContain("memory", Programs.Hub75("check", Path).Succeeded().Error);

        Assert.Contains("frames a second", Programs.Hub75([.. wall, "--memory", "psram"]).Succeeded().Error);
        Assert.Equal(8, Written().Display.Depth);
    }

    [Theory]
    [InlineData("64×32")]
    [InlineData("64 x 32")]
    [InlineData("64*32")]
    public void A_size_may_be_written_as_shops_write_it(string size)
    {
        Programs.Hub75("init", Path, "--panel", size).Succeeded();
        Assert.Equal((64, 32), (Written().Panel.Width, Written().Panel.Height));
    }

    [Fact]
    public void Several_rows_with_no_layout_are_told_the_option_and_its_values()
    {
        string error = Programs.Hub75("init", Path, "--rows", "2", "--cols", "2").Failed("needs --layout").Error;
        Assert.Contains("TOP_LEFT_DOWN, TOP_RIGHT_DOWN", error);
        Assert.DoesNotContain("HORIZONTAL", error);
        Assert.False(File.Exists(Path));
    }

    private DeviceConfig Written() => ConfigReader.Read(File.ReadAllBytes(Path)).Config;
}
