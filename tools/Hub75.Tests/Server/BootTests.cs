using Hub75.NfTests;

namespace Hub75.Tests.Server;

public sealed class BootTests
{
    [Fact]
    public void A_board_lights_its_display_before_it_has_a_network_and_shows_its_address_until_the_first_frame()
    {
        using var rig = new FakeDevice(null, new FakeFlash(), board: true);
        Assert.Equal(["There is no hub75.json.", "Running the default config."], rig.Platform.Lines);
        Assert.Empty(rig.Network.Open);
        Assert.Contains(rig.Wall(), row => row.Contains("yyy"));

        rig.Platform.CurrentAddress = "192.168.230.45";
        rig.Wait(500);
        Assert.Equal([80, 4048, 5353, 8080], rig.Network.Open);
        Assert.Equal(
            [
                "................................",
                "................................",
                "...#..###.###....#..###.###.....",
                "..##..#.#...#...##..#...#.#.....",
                "...#..###.###....#..###.###.....",
                "...#....#.#......#..#.#.#.#.....",
                "..###.###.###.#.###.###.###.#...",
                "................................",
                ".....###.###.###...#.#.###......",
                ".......#...#.#.#...#.#.#........",
                ".....###.###.#.#...###.###......",
                ".....#.....#.#.#.....#...#......",
                ".....###.###.###.#...#.###......",
                "................................",
                "................................",
                "................................",
            ],
            rig.Wall().Select(row => row.Replace('c', '#')));

        // A pattern that ends in mid-frame redraws the address, which must not spoil that frame.
        FakeConnection client = rig.Stream(FakeDevice.Grey(15)[..400]);
        rig.Device.Screen.ChoosePattern("red", rig.Platform.Milliseconds);
        rig.Device.Screen.ChoosePattern("none", rig.Platform.Milliseconds);
        client.Write(FakeDevice.Grey(15)[400..]);
        rig.Wait();
        rig.Platform.CurrentAddress = "192.168.230.46";
        rig.Wait(500);
        rig.AssertWallIs('w');
    }

    [Theory]
    [InlineData(16, 32, 1)]
    [InlineData(32, 16, 1)]
    [InlineData(64, 8, 1)]
    [InlineData(64, 32, 2)]
    [InlineData(128, 64, 4)]
    public void The_widest_address_fits_whole_and_grows_with_the_wall(int width, int height, int scale)
    {
        using var rig = new FakeDevice($$"""{ "panel": { "width": {{width}}, "height": {{height}} } }""", new FakeFlash(), board: true);
        rig.Platform.CurrentAddress = "222.222.222.222";
        rig.Wait(500);

        // Twelve digits of eleven dots, and three points.
        Assert.Equal(((12 * 11) + 3) * scale * scale, string.Concat(rig.Wall()).Count(led => led != '.'));
    }

    [Fact]
    public void The_simulators_wall_starts_dark()
    {
        using var rig = new FakeDevice();
        rig.Wait(60_000);
        Assert.True(rig.IsScanning);
        rig.AssertWallIs('.');
    }

    [Fact]
    public void A_config_too_large_for_DMA_memory_falls_back_and_the_status_says_why()
    {
        using var rig = new FakeDevice(""" "panel": { "width": 64, "height": 64 }, "layout": { "rows": 1, "cols": 8 } """, dmaBytes: 16 * 1024);
        Assert.Equal("default", (string)rig.Status["config"]);
        Assert.Matches("hub75.json did not start: .*DMA", (string)rig.Status["problems"][0]);
        Assert.Single(rig.Stream(FakeDevice.Grey(15)).Sent);
        rig.AssertWallIs('w');
    }

    [Fact]
    public void Losing_the_network_in_mid_frame_keeps_the_picture_and_service_returns_with_it()
    {
        using var rig = new FakeDevice();
        FakeConnection client = rig.Stream([.. FakeDevice.Grey(15), .. new byte[400]]);
        rig.Platform.CurrentAddress = null;
        rig.Wait(500);
        Assert.True(client.Closed);
        Assert.Empty(rig.Network.Open);
        rig.AssertWallIs('w');

        rig.Platform.CurrentAddress = "10.1.2.3";
        rig.Wait(500);
        rig.Stream(FakeDevice.Grey(3));
        Assert.Equal(FakeDevice.Grey(3), rig.LastFrame);
        Assert.Equal(1, (int)rig.Status["drops"]["partialFrame"]);
        Assert.Equal([10, 1, 2, 3], DnsMessage.Parse(rig.Send(5353, Packets.DnsQuery("hub75.local", 1)).Reply(0).Bytes)[0].Data);
    }

    [Fact]
    public void A_port_that_is_busy_or_fails_is_reported_once_and_opened_when_it_can_be()
    {
        using var rig = new FakeDevice("{}", new FakeFlash(), busyPorts: [4048]);
        rig.Network[80].Failed = true;
        rig.Wait(5000);
        rig.Wait(5000);
        Assert.Equal(["ddp.port: UDP port 4048 cannot be opened: it is already in use."], rig.Device.Problems);
        Assert.Single(rig.Platform.Lines, line => line.Contains("4048"));
        Assert.False((bool)rig.Status["ddp"]["enabled"]);
        Assert.Single(rig.Stream(FakeDevice.Grey(1)).Sent);

        rig.Network.Busy.Clear();
        rig.Wait(5000);
        Assert.Empty(rig.Device.Problems);
        Assert.Equal(4048, rig.Device.DdpPort);
    }

    [Theory]
    [InlineData(true, 1, 7, 1)]
    [InlineData(false, 0, 0, 0)]
    public void Only_a_board_joins_groups_and_announces_itself(bool board, int mdnsGroups, int sacnGroups, int announcements)
    {
        using var rig = new FakeDevice("""{ "panel": { "width": 64, "height": 32 }, "sacn": { "enabled": true } }""", new FakeFlash(), board);
        rig.Platform.CurrentAddress = "10.0.0.2";
        rig.Wait(500);
        var mdns = (FakeDatagramPort)rig.Network[5353];
        Assert.Equal((mdnsGroups, sacnGroups, announcements), (mdns.Groups.Count, ((FakeDatagramPort)rig.Network[5568]).Groups.Count, mdns.Sent.Count));
        Assert.Equal(board, rig.Device.Problems.Any(problem => problem.Contains("7 of 13 universes")));
    }

    [Fact]
    public void The_watchdog_is_fed_on_every_pass_and_disposal_leaves_nothing_running()
    {
        using var rig = new FakeDevice();
        long feeds = rig.Platform.WatchdogFeeds;
        rig.Device.Step();
        Assert.Equal(feeds + 1, rig.Platform.WatchdogFeeds);

        FakeConnection client = rig.Stream(FakeDevice.Grey(1));
        rig.Device.Dispose();
        Assert.True(client.Closed && !rig.IsScanning);
        Assert.Empty(rig.Network.Open);
    }

    [Fact]
    public void Passes_that_run_out_of_memory_are_counted_and_leave_the_watchdog_unfed()
    {
        using var rig = new FakeDevice();
        FakeConnection client = rig.Stream(FakeDevice.Grey(0));
        long feeds = rig.Platform.WatchdogFeeds;
        rig.Device.Stage.Watcher = _ => throw new InsufficientMemoryException();
        client.Write([.. FakeDevice.Grey(1), .. FakeDevice.Grey(2)]);
        rig.Device.Step();
        rig.Device.Step();
        Assert.Equal(feeds, rig.Platform.WatchdogFeeds);
        Assert.Equal(2, (int)rig.Status["drops"]["noMemory"]);
    }

    [Fact]
    public void A_clock_that_starts_over_restarts_the_device_once()
    {
        const long TicksOf10Ms = 1L << 32;
        using var rig = new FakeDevice();
        rig.Wait((TicksOf10Ms - 1) * 10);
        Assert.Equal(0, rig.Platform.Restarts);
        rig.Wait(10 - (TicksOf10Ms * 10));
        rig.Wait(10);
        Assert.Equal(1, rig.Platform.Restarts);
    }

    [Theory]
    [InlineData(true, "stored")]
    [InlineData(false, "default")]
    public void Short_boots_count_against_the_config_unless_each_began_at_power_on(bool powerOn, string fourth)
    {
        var flash = new FakeFlash();
        string Boot()
        {
            using var rig = new FakeDevice("{}", flash, afterPowerOn: powerOn);
            return rig.Device.ConfigOrigin;
        }

        Assert.Equal(["stored", "stored", "stored", fourth], [Boot(), Boot(), Boot(), Boot()]);
    }

    [Fact]
    public void A_display_that_fails_is_started_again_and_the_stream_goes_on()
    {
        using var rig = new FakeDevice();
        FakeConnection client = rig.Stream(FakeDevice.Grey(0));
        Hub75.Interop.Native.Stop(rig.Platform.DisplayUnit);
        client.Write(FakeDevice.Grey(15));
        rig.Wait();
        Assert.Contains(rig.Platform.Lines, line => line.StartsWith("The display failed", StringComparison.Ordinal));
        Assert.False(client.Closed);
        rig.AssertWallIs('w');
    }

    [Fact]
    public void A_display_that_fails_under_a_still_picture_is_started_again()
    {
        using var rig = new FakeDevice();
        rig.Stream(FakeDevice.Grey(15));
        Hub75.Interop.Native.Stop(rig.Platform.DisplayUnit);
        rig.Wait(1000);
        Assert.Contains(rig.Platform.Lines, line => line.StartsWith("The display failed", StringComparison.Ordinal));
        rig.AssertWallIs('w');
    }
}
