using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hub75.Config;
using Hub75.Timing;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Config;

/// <summary>The version 1 files beside this one are never edited: every release must read them as these tests say.</summary>
public class FormatTests
{
    internal static string EveryKey { get; } = Fixture("version1.json");

    internal static string Grid { get; } = Fixture("version1-grid.json");

    internal static string[] Examples { get; } = [.. Directory.GetFiles(Repository.PathOf("firmware/configs"), "*.json").Order().Select(File.ReadAllText)];

    [Fact]
    public void Version_1_keeps_its_meaning()
    {
        Assert.Empty(ConfigReader.Read(EveryKey).Problems);
        DeviceConfig config = Read(EveryKey);
        Assert.Equal([1, 2, 4, 5, 6, 7, 8, 9, 10, 11, -1, 12, 13, 14], config.Pins);
        Assert.Equivalent(
            new
            {
                Board = "esp32s3-devkit",
                Chip = Chip.Esp32S3,
                Panel = new { Width = 40, Height = 10, Addresses = 5, Lanes = 1, ColorOrder = "gbr", LedMilliamps = 17.5, Wiring = new { TileWidth = 4, UpsideDown = true } },
                Wall = new { Rotation = 270, Width = 60, Height = 42 },
                Display = new { Depth = 6, Gamma = 2.2, Brightness = 99, ClockMHz = 13.4, MinRefreshHz = 300, ClockFalling = true },
                Network = new
                {
                    Name = "hall-sign",
                    Stream = new { Port = 7000, Format = PixelFormat.Rgb24, RedirectBrowsers = false },
                    Control = new { Port = 7001, Token = "not-a-real-secret" },
                    Ddp = new { Enabled = false, Port = 7002, StartChannel = 301 },
                    ArtNet = new { Enabled = true, Port = 7003, FirstUniverse = 16, Channels = 512 },
                    Sacn = new { Enabled = true, Port = 7004, FirstUniverse = 100, Channels = 512 },
                    Mdns = new { Enabled = false, Port = 7005 },
                    Inputs = new { Allow = new[] { "192.0.2.7", "127.0.0.1" }, WhenIdle = IdleAction.Blank, IdleSeconds = 30 },
                },
            },
            config);
        Assert.Equivalent(new { Blanking = 3, DriveStrength = 1, MinPulseNs = 120, Interleave = true, MaxAmps = 2.5, TestRoutine = true }, config.Display);
        Assert.Equal(("FM6126A", "shift-step"), (config.Panel.Driver.Name, config.Panel.RowDecoder.Name));
        Assert.Equal([(1, 0, 3, 0), (0, 0, 0, 2), (0, 3, 0, 0)], config.Panel.Wiring.Runs.Select(run => (run.Band, run.From, run.To, run.Skip)));
        Assert.Equal([(3, 2, 90, true), (20, 0, 0, false)], config.Wall.Panels.Select(panel => (panel.X, panel.Y, panel.Rotation, panel.Mirror)));
    }

    [Fact]
    public void A_version_1_grid_keeps_its_meaning()
    {
        Assert.Empty(ConfigReader.Read(Grid).Problems);
        DeviceConfig config = Read(Grid);
        Assert.Equal([25, 26, 27, 14, 12, 13, 23, 19, 5, 21, 18, 4, 15, 22], config.Pins);
        Assert.Equal([(0, 0, 180), (64, 0, 180), (64, 32, 0), (0, 32, 0)], config.Wall.Panels.Select(panel => (panel.X, panel.Y, panel.Rotation)));
    }

    [Fact]
    public void An_empty_config_equals_the_defaults_in_code() => Assert.Equal(Meaning(new DeviceConfig()), Meaning(Read("{}")));

    [Fact]
    public void Every_example_loads_without_a_warning_and_can_be_planned()
    {
        Assert.NotEmpty(Examples);
        Assert.All(Examples, example =>
        {
            Assert.Empty(ConfigReader.Read(example).Problems);
            Assert.InRange(DisplayPlan.Create(Read(example)).RefreshHz, 100, double.MaxValue);
        });
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    [InlineData("windows-1252", false)]
    [InlineData("windows-1251", false)]
    [InlineData("shift_jis", false)]
    [InlineData("gb18030", false)]
    public void Any_encoding_means_the_same(string name, bool withMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        string text = EveryKey.Replace("\n", " // größer, ярче, 表示ソ 😀\r\n").Replace("\"panel\"", "/* 能ソ «é» */ \"panel\"");
        AssertSameAsClean([.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(text)]);
    }

    [Theory]
    [InlineData("\n", "\r")]
    [InlineData("\n", " # note\n")]
    [InlineData("  ", "\t\u00A0\u200B")]
    [InlineData(@"(?<=[^\s,])(\s*[}\]])", ",$1")]
    [InlineData(@": (-?[\d.]+|true|false)", ": \" $1\"")]
    [InlineData(@": (-?\d+)(?![\d.])", ": $1.0")]
    [InlineData(@": (\d+)(?![\d.])", ": +0${1}0E-1")]
    [InlineData(@": true", ": True")]
    [InlineData(@"shift-step", @"SHIFT_\u0053TEP")]
    [InlineData(@"\z", "\0\0\u001A")]
    public void Any_habit_of_typing_means_the_same(string pattern, string replacement)
    {
        string changed = Regex.Replace(EveryKey, pattern, replacement);
        Assert.NotEqual(EveryKey, changed);
        AssertSameAsClean(Encoding.UTF8.GetBytes(changed));
    }

    [Fact]
    public void Letter_case_matters_only_in_the_name_and_the_token() => AssertSameAsClean(Encoding.UTF8.GetBytes(
        EveryKey.ToUpperInvariant().Replace("HALL-SIGN", "hall-sign").Replace("NOT-A-REAL-SECRET", "not-a-real-secret")));

    [Fact]
    public void The_largest_walls_that_people_build_are_within_the_limits()
    {
        var panel = new { width = 128, height = 64 };
        var panels = Enumerable.Range(0, 256).Select(i => new { x = i % 16 * 130, y = i / 16 * 66, rotation = 180, mirror = false });
        var runs = Enumerable.Range(0, 512).Select(i => new { band = i % 4, from = i / 4, to = i / 4 });
        Assert.Equal(1024, Read(Indented(new { panel, layout = new { rows = 8, cols = 8, type = "TOP_LEFT_DOWN" } })).Wall.Width);
        Assert.Equal(2078, Read(Indented(new { panel, layout = new { panels } })).Wall.Width);
        Assert.Equal(8, Read(Indented(new { panel = new { width = 128, height = 64, wiring = new { tileWidth = 128, runs } } })).Panel.Addresses);
    }

    [Theory]
    [InlineData("[", 60_000)]
    [InlineData("{\"a\":", 10_000)]
    [InlineData(" ", 50_000_000)]
    public void Past_a_limit_the_refusal_takes_little_memory(string piece, int times)
    {
        string text = string.Concat(Enumerable.Repeat(piece, times));
        long before = GC.GetAllocatedBytesForCurrentThread();
        ConfigResult result = ConfigReader.Read(text);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 * ConfigLimits.FileBytes);
        Assert.Contains("the limit is", Assert.Single(result.Problems).Message);
    }

    [Fact]
    public void A_flood_of_warnings_hides_no_error()
    {
        string unknown = string.Concat(Enumerable.Range(0, 3000).Select(i => $"\"k{i}\": 1,\n"));
        ConfigResult result = ConfigReader.Read($"{{ {unknown} \"version\": 2 }}");
        Assert.InRange(result.Problems.Length, 2, 30);
        Assert.Equal(3001, Assert.Single(result.Problems, problem => problem.IsError).Line);
    }

    private static string Indented(object config) => JsonSerializer.SerializeToNode(config).ToString();

    private static void AssertSameAsClean(byte[] file)
    {
        ConfigResult result = ConfigReader.Read(file);
        Assert.Empty(result.Problems);
        Assert.Equal(Meaning(Read(EveryKey)), Meaning(result.Config));
    }

    private static string Fixture(string name) => File.ReadAllText(Repository.PathOf($"tools/Hub75.Tests/Config/{name}")).ReplaceLineEndings("\n");
}
