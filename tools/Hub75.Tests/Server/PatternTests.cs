using Hub75.NfTests;

namespace Hub75.Tests.Server;

public sealed class PatternTests
{
    private const string Routine = """ "display": { "testRoutine": true } """;

    [Fact]
    public void The_test_routine_of_a_32_row_panel_takes_57_seconds_and_logs_each_step()
    {
        using var rig = new FakeDevice(Routine + """, "panel": { "width": 64, "height": 32, "lanes": 1 } """);
        List<(int Ms, string Line)> expected = [(0, "full screen red"), (2000, "full screen green"), (4000, "full screen blue"), (6000, "full screen white")];
        string[] colours = ["red", "green", "blue"];
        expected.AddRange(Enumerable.Range(0, 96).Select(i => (8000 + (500 * i), $"row {i / 3} {colours[i % 3]}")));
        expected.AddRange([(56_000, "complete, repeating in 1 s"), (57_000, "full screen red")]);

        List<(int, string)> seen = [];
        for (int ms = 0; ms <= 57_000; ms += 10)
        {
            rig.Wait(ms == 0 ? 0 : 10);
            while (rig.Platform.Lines.TryDequeue(out string line))
            {
                seen.AddRange(line.Split("Test routine: ").Skip(1).Select(step => (ms, step)));
            }
        }

        Assert.Equal(expected, seen);
    }

    [Fact]
    public void The_test_routine_lights_what_it_says_until_a_clients_first_whole_frame()
    {
        using var rig = new FakeDevice(Routine);
        FakeConnection client = rig.Stream(FakeDevice.Grey(15)[..400]);
        foreach (char colour in "rgbw")
        {
            rig.AssertWallIs(colour);
            rig.Wait(2000);
        }

        rig.Wait(((9 * 3) + 1) * 500);
        Assert.Equal(Enumerable.Range(0, 16).Select(y => new string(y == 9 ? 'g' : '.', 32)), rig.Wall());
        rig.Wait(10_000);
        rig.AssertWallIs('.');

        client.Write(FakeDevice.Grey(15)[400..]);
        rig.Wait();
        rig.Wait(1500);
        rig.AssertWallIs('w');
    }

    [Theory]
    [InlineData("hold", 'w')]
    [InlineData("blank", '.')]
    [InlineData("test", 'r')]
    public void When_frames_stop_the_wall_does_as_the_config_says_until_they_return(string action, char colour)
    {
        using var rig = new FakeDevice($$""" "inputs": { "whenIdle": "{{action}}", "idleSeconds": 7 } """);
        rig.Wait(60_000);
        rig.AssertWallIs('.');
        FakeConnection client = rig.Stream([]);
        for (int round = 0; round < 2; round++)
        {
            client.Write(FakeDevice.Grey(15));
            rig.Wait();
            rig.Wait(6999);
            rig.AssertWallIs('w');
            rig.Wait(1);
            rig.AssertWallIs(colour);
        }
    }

    [Fact]
    public void The_pattern_none_ends_the_idle_routine_until_frames_stop_again()
    {
        using var rig = new FakeDevice(""" "inputs": { "whenIdle": "test" } """);
        FakeConnection client = rig.Stream([]);
        for (int round = 0; round < 2; round++)
        {
            client.Write(FakeDevice.Grey(15));
            rig.Wait();
            rig.Wait(5000);
            rig.AssertWallIs('r');
            rig.Ask("PUT /api/pattern", """{ "pattern": "none" }""").Is(200);
            rig.Wait(60_000);
            rig.AssertWallIs('w');
        }
    }

    [Theory]
    [InlineData("red", 'r')]
    [InlineData("green", 'g')]
    [InlineData("blue", 'b')]
    [InlineData("white", 'w')]
    [InlineData("black", '.')]
    [InlineData("test", 'r')]
    public void A_solid_pattern_fills_the_wall(string name, char colour) => AssertPattern(name, (_, _) => colour);

    [Fact]
    public void The_grid_is_a_white_border_with_red_rows_over_green_columns_every_8_pixels() =>
        AssertPattern("grid", (x, y) => x is 0 or 31 || y is 0 or 15 ? 'w' : y == 8 ? 'r' : x % 8 == 0 ? 'g' : '.');

    [Fact]
    public void The_corners_are_squares_of_red_green_blue_and_white() =>
        AssertPattern("corners", (x, y) => x is >= 4 and < 28 || y is >= 4 and < 12 ? '.' : "rgbw"[(y / 8 * 2) + (x / 16)]);

    [Fact]
    public void The_ramp_rises_from_black_to_full_in_a_band_for_each_colour()
    {
        using var rig = new FakeDevice(""" "display": { "gamma": "linear" } """);
        rig.Ask("PUT /api/pattern", """{"pattern":"ramp"}""").Is(200);
        Assert.Equal(Enumerable.Range(0, 16).Select(y => "." + new string("rgbw"[y / 4], 31)), rig.Wall());
        Hub75.Simulator.Panels.WallLight light = rig.Light();
        Assert.All(Enumerable.Range(0, 32), x => Assert.Equal(x / 31.0, (double)light[x, 0].Red / light[31, 0].Red, 0.01));
    }

    [Fact]
    public void A_pattern_hides_the_running_stream_and_gives_way_to_none_or_to_a_new_sender()
    {
        using var rig = new FakeDevice();
        FakeConnection client = rig.Stream(FakeDevice.Grey(0));
        rig.Ask("PUT /api/pattern", """{"pattern":"blue"}""").Is(200);
        client.Write(FakeDevice.Grey(15));
        rig.Wait();
        rig.AssertWallIs('b');
        Assert.Equal((2, 1), (client.Sent.Length, (int)rig.Status["drops"]["hidden"]));
        rig.Ask("PUT /api/pattern", """{"pattern":"none"}""").Is(200);
        rig.AssertWallIs('w');

        rig.Ask("PUT /api/pattern", """{"pattern":"blue"}""").Is(200);
        client.HungUp = true;
        rig.Stream(FakeDevice.Grey(15));
        rig.AssertWallIs('w');
    }

    [Theory]
    [InlineData("PUT /api/pattern", """{"pattern":"none"}""", 'w')]
    [InlineData("PUT /api/brightness", """{"brightness":200}""", 'w')]
    [InlineData("POST /api/reload", "", 'w')]
    public void A_request_in_mid_frame_never_shows_the_part_that_has_come(string route, string body, char colour)
    {
        using var rig = new FakeDevice();
        rig.Stream([.. FakeDevice.Grey(15), .. new byte[400]]);
        rig.Ask(route, body).Is(200);
        rig.AssertWallIs(colour);
    }

    private static void AssertPattern(string name, Func<int, int, char> expected)
    {
        using var rig = new FakeDevice();
        Assert.Equal(name, (string)rig.Ask("PUT /api/pattern", $$"""{"pattern":"{{name}}"}""").Is(200).Json["pattern"]);
        Assert.Equal(Enumerable.Range(0, 16).Select(y => string.Concat(Enumerable.Range(0, 32).Select(x => expected(x, y)))), rig.Wall());
    }
}
