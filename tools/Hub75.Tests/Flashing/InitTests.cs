using Hub75.Config;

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
        Assert.DoesNotContain(config.Network.Control.Token, init.Output + init.Error);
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

    private DeviceConfig Written() => ConfigReader.Read(File.ReadAllBytes(Path)).Config;
}
