using Hub75.NfTests;

namespace Hub75.Tests.Server;

/// <summary>What might not fit is refused before it is tried, as nanoCLR may skip an allocation that fails.</summary>
public sealed class SmallHeapTests
{
    // About what a board without PSRAM has free.
    private const int Heap = 30 * 1024;

    public static TheoryData<string, int> TooLarge => new()
    {
        { $"/* {new string('x', 20_000)} */ {{}}", 413 },
        { $$"""{ "inputs": { "allow": [{{string.Join(',', Enumerable.Repeat(0, 900))}}] } }""", 413 },
        { """{ "panel": { "width": 8, "height": 8 }, "layout": { "rows": 20, "cols": 20, "type": "TOP_LEFT_DOWN" } }""", 409 },
    };

    [Theory]
    [MemberData(nameof(TooLarge))]
    public void A_config_that_might_not_fit_is_refused_with_the_display_untouched(string config, int status)
    {
        using var rig = new FakeDevice();
        rig.Stream(FakeDevice.Grey(15));
        rig.BeforeEachStart = () => Assert.Fail("The display was stopped.");
        rig.Platform.Heap = Heap;
        rig.Ask("PUT /api/config", config).Is(status);
        rig.AssertWallIs('w');

        rig.BeforeEachStart = null;
        rig.Platform.Heap = int.MaxValue;
        Assert.NotEqual(status, rig.Ask("PUT /api/config", config).Status);
    }

    [Fact]
    public void An_ordinary_config_of_any_size_of_wall_fits()
    {
        using var rig = new FakeDevice();
        rig.Platform.Heap = Heap;
        Assert.All(Directory.GetFiles(Repository.PathOf("firmware/configs")), file => rig.Ask("PUT /api/config?store=false", File.ReadAllBytes(file)).Is(200));
    }

    [Theory]
    [InlineData(Heap, "trial")]
    [InlineData(20 * 1024, "stored")]
    public void A_trial_makes_way_for_the_next_config_only_where_the_heap_is_short(int heap, string afterARefusal)
    {
        using var rig = new FakeDevice();
        rig.Platform.Heap = heap;
        rig.Ask("PUT /api/config?store=false", """{ "name": "first" }""").Is(200);
        rig.Ask("PUT /api/config?store=false", """{ "name": "second" }""").Is(200);
        Assert.Equal(("trial", "second"), (rig.Device.ConfigOrigin, rig.Device.Config.Network.Name));

        rig.Ask("PUT /api/config?store=false", """{ "panel": { "width": 0 } }""").Is(400);
        Assert.Equal(afterARefusal, rig.Device.ConfigOrigin);
    }

    [Theory]
    [InlineData("// a, b, c\n")]
    [InlineData("# a, b, c\r")]
    [InlineData("/* a, b, c */")]
    public void A_long_stored_config_boots_and_can_be_replaced(string remark)
    {
        using var rig = new FakeDevice();
        rig.Ask("PUT /api/config", string.Concat(Enumerable.Repeat(remark, 24_000 / remark.Length)) + """{ "name": "noted" }""").Is(200);

        // What a board has free before its config is read, and with this one running.
        rig.Platform.Heap = 45 * 1024;
        rig.Device.Dispose();
        rig.Device.Start();
        Assert.Equal(("stored", "noted"), (rig.Device.ConfigOrigin, rig.Device.Config.Network.Name));
        rig.Platform.Heap = 10 * 1024;
        rig.Ask("PUT /api/config", """{ "name": "short" }""").Is(200);
    }

    [Theory]
    [InlineData("""{ "a": "#", "b": [1, 2] }""", 5)]
    [InlineData("""{ "a": "\"//", "b": "\\", "c": 1 } // ,,""", 4)]
    [InlineData("""/* ", */ { /* , **/ "a": 1, "b": 2 }""", 3)]
    public void Values_are_counted_outside_comments(string text, int values) =>
        Assert.Equal(values * Runtime.Storage.HeapNeeds.ToParse([]), Runtime.Storage.HeapNeeds.ToParse(System.Text.Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void No_more_problems_are_described_than_there_is_memory_for()
    {
        using var rig = new FakeDevice();
        string config = $$"""{ "inputs": { "allow": [{{string.Join(',', Enumerable.Repeat(0, 40))}}] } }""";
        Assert.Equal(40, rig.Ask("PUT /api/config", config).Is(400).Json["problems"].AsArray().Count);
        rig.Platform.Heap = Heap;
        string[] problems = [.. rig.Ask("PUT /api/config", config).Is(400).Json["problems"].AsArray().Select(problem => (string)problem)];
        Assert.InRange(problems.Length, 4, 15);
        Assert.Contains($"errors not shown: {41 - problems.Length}", problems[^1]);
    }

    [Fact]
    public void A_wall_too_large_for_DMA_is_refused_with_the_display_untouched()
    {
        using var rig = new FakeDevice(dmaBytes: 20_000);
        rig.BeforeEachStart = () => Assert.Fail("The display was stopped.");
        Assert.Contains("DMA memory", rig.Ask("PUT /api/config", """{ "panel": { "width": 512, "height": 64 } }""").Is(409).Body);
    }

    [Fact]
    public void With_too_little_heap_for_a_reply_frames_still_flow()
    {
        using var rig = new FakeDevice();
        rig.Platform.Heap = 2000;
        rig.Ask("GET /api/status").Is(503);
        rig.Send(4048, Packets.Ddp(0x41, 0, [.. Enumerable.Repeat((byte)255, 1440)]));
        Assert.Equal(1, rig.Device.Frames);
    }
}
