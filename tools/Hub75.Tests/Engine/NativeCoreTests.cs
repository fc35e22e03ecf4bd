using Hub75.Bench;
using Hub75.Config;
using Hub75.Tests.Simulator;
using BenchWalls = Hub75.Bench.Walls;

namespace Hub75.Tests.Engine;

/// <summary>Builds native-interop/tests, with AddressSanitizer and UBSan except on Windows.</summary>
public sealed class NativeTestProgram
{
    // Several classes use it, and may run at once.
    private static readonly Lazy<string> Built = new(Build);

    public string Path { get; } = Built.Value;

    private static string Build()
    {
        string build = Repository.PathOf("build/native-tests");
        Programs.Run("cmake", "-S", Repository.PathOf("native-interop"), "-B", build, "-DHUB75_TESTS=ON").Succeeded();
        Programs.Run("cmake", "--build", build, "--parallel", "2").Succeeded();
        return System.IO.Path.Combine(build, "out", OperatingSystem.IsWindows() ? "hub75_tests.exe" : "hub75_tests");
    }
}

public class NativeCoreTests(NativeTestProgram program) : IClassFixture<NativeTestProgram>
{
    private static readonly string[] CommonWalls =
    [
        "{}",
        BenchWalls.Text("64x64"),
        """{ "display": { "depth": 4, "gamma": "linear" } }""",
        """{ "board": "esp32s3-devkit", "layout": { "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" }, "display": { "depth": 4 } }""",
        """{ "panel": { "addresses": 4, "wiring": "U-N-D", "driver": "DP3246" }, "display": { "depth": 6 } }""",
        """{ "panel": { "width": 32, "height": 32, "rowDecoder": "shift-step" }, "display": { "interleave": true } }""",
        """{ "panel": { "width": 32, "height": 64 }, "display": { "depth": 1 } }""",
        """{ "panel": { "width": 384, "height": 4 }, "display": { "depth": 9, "clockMHz": 13.4 } }""",
        """{ "panel": { "width": 36, "height": 26 }, "display": { "depth": 1 } }""",
        """{ "panel": { "width": 32, "height": 64 }, "display": { "depth": 3, "minRefreshHz": 6000 } }""",
        """{ "panel": { "height": 32 }, "display": { "depth": 5, "dither": true, "whiteBalance": [1, 0.9, 0.7] } }""",
        """{ "panel": { "height": 32 }, "display": { "depth": 6, "refreshHz": 1000 } }""",
        """{ "panel": { "height": 32 }, "display": { "depth": 2, "refreshHz": 200 } }""",
        """{ "panel": { "rowDecoder": "shift-step" }, "display": { "depth": 7, "refreshHz": 500, "dither": true, "interleave": true } }""",
    ];

    private static readonly string[] OddWalls =
    [
        """{ "panel": { "width": 8, "height": 8, "connector": "hub08", "lane2Wiring": "standard-upside-down" }, "layout": { "cols": 2 } }""",
        """{ "panel": { "width": 8, "height": 2, "laneSplit": "left-right", "rowOrder": [1, 0] }, "display": { "depth": 4 } }""",
        """{ "panel": { "width": 2, "height": 2, "wiring": { "paths": ["0,0-0,1 +1", "1,1 +1 1,0"] } } }""",
    ];

    [Fact]
    public void The_native_packer_equals_the_managed_one_under_sanitizers() => Run("packing", [.. Common(), .. Common(), .. Common(), .. Random(120, anyConnector: true), .. Tinted(30)]);

    [Fact]
    public void No_row_is_lit_with_planes_of_two_frames() => Run("tearing", [.. Common(), BenchWalls.OfSize("128x128"), .. Random(25)]);

    [Fact]
    public void A_misreported_position_is_named_and_the_clock_keeps_rows_whole() => Run("misreporting", [.. Common(), .. Random(5)]);

    [Fact]
    public void Every_failure_leaves_the_panel_dark_and_the_memory_free() => Run("faults", [.. Common(), .. Odd(), .. Random(5)]);

    [Fact]
    public void Datagrams_wait_for_the_frame_and_only_sound_packets_are_taken() => Run("receiving", [.. Common().Take(1)]);

    [Fact]
    public void The_networks_task_and_the_program_share_the_frame_with_no_race_and_no_mixed_picture() =>
        Assert.Equal("passed", Programs.Run(program.Path.Replace("hub75_tests", "hub75_thread_tests", StringComparison.Ordinal)).Succeeded().Output.Trim());

    [Fact]
    public void Damaged_tables_are_refused_or_harmless() => Run("fuzz", [.. Common().Where((_, index) => index != 1), .. Odd(), .. Random(3), .. Tinted(3)]);

    private static IEnumerable<DeviceConfig> Common() => CommonWalls.Select(TestConfigs.Read);

    private static IEnumerable<DeviceConfig> Odd() => OddWalls.Select(TestConfigs.Read);

    private static IEnumerable<DeviceConfig> Random(int count, bool anyConnector = false) =>
        Enumerable.Range(0, count).Select(number => TestConfigs.Read(new RandomWall(number, anyConnector).ConfigText));

    private static IEnumerable<DeviceConfig> Tinted(int count) => Enumerable.Range(0, count).Select(number => TestConfigs.Read(TintTests.RandomlyTinted(number)));

    private void Run(string test, DeviceConfig[] configs)
    {
        using var folder = new TempFolder();
        string[] cases = [.. configs.Select((_, number) => folder.PathOf($"{number}"))];
        foreach ((int number, DeviceConfig config) in configs.Index())
        {
            File.WriteAllBytes(cases[number], NativeCase.Create(config, (PixelFormat)(number % 3), number));
        }

        Assert.Equal($"{cases.Length} cases", Programs.Run(program.Path, [test, .. cases]).Succeeded().Output.Trim());
    }
}
