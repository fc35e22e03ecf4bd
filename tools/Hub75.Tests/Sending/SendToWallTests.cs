using System.Diagnostics;
using Hub75.Cli.Devices;
using Hub75.Tests.Devices;
using Hub75.Tests.Imaging;
using Hub75.Tests.Server;
using static Hub75.Tests.Imaging.SampleFiles;

namespace Hub75.Tests.Sending;

/// <summary>From "hub75 send", through the firmware and its pins, to the light.</summary>
public sealed class SendToWallTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_gif_plays_on_a_serpentine_wall()
    {
        var random = new Random(3);
        string[][] frames = [.. Enumerable.Range(0, 4).Select(_ => Enumerable.Range(0, 64).Select(_ => random.GetString(".rgbwy", 128)).ToArray())];
        File.WriteAllBytes(_folder.PathOf("a.gif"), Gif(128, 64, [.. frames.Select(rows => new GifFrame(rows))]));
        using var wall = new LitWall(LitWall.Serpentine);
        using var tool = new RunningTool("send", _folder.PathOf("a.gif"), "--to", wall.Address);

        Assert.Contains("128x64 rgb12 over TCP", (await tool.EndAsync()).Succeeded().Error);
        Assert.Equal(Colors(frames[^1]), wall.LightAfter(frames: 4));
        Assert.Equal(frames.Select(Colors), wall.Shown.Select(Widened));
    }

    [FactNeeding("ffmpeg")]
    public async Task Ffmpegs_test_video_plays_on_a_serpentine_wall()
    {
        using var wall = new LitWall(LitWall.Serpentine);
        using var tool = new RunningTool("send", "-", "--to", wall.Address);
        using Process ffmpeg = Programs.Start("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "testsrc=size=128x64:rate=10:duration=2", "-f", "rawvideo", "-pix_fmt", "rgb24", "-");
        List<byte> video = [];
        byte[] block = new byte[5000];
        while (await ffmpeg.StandardOutput.BaseStream.ReadAsync(block) is var count and > 0)
        {
            video.AddRange(block[..count]);
            await tool.Input.WriteAsync(block.AsMemory(0, count));
        }

        (await tool.EndAsync()).Succeeded();
        byte[][] frames = [.. video.Select(value => (byte)(Math.Round(value / 17.0) * 17)).Chunk(128 * 64 * 3)];
        Assert.Equal(frames[^1], wall.LightAfter(frames: 20));
        Assert.Equal(frames, wall.Shown.Select(Widened));
    }

    [Fact]
    public async Task Four_simulators_show_one_canvas_in_step()
    {
        const int Width = 256, Height = 128, PartRowBytes = 128 * 3;
        using LitWall a = new(LitWall.Serpentine), b = new(LitWall.Serpentine), c = new(LitWall.Serpentine);
        using var d = new LitWall(LitWall.Serpentine + """ "ddp": { "startChannel": 73729 }, """);
        LitWall[] walls = [a, b, c, d];
        using var tool = new RunningTool(["send", "-", "--columns", "2", .. walls.SelectMany(wall => new[] { "--to", wall.Address })]);
        await tool.WaitForAsync("256x128 over DDP");
        for (int frame = 1; frame <= 3; frame++)
        {
            byte[] canvas = Noise(Width * Height, frame);
            tool.Input.Write(canvas);

            byte[][][] rows = [.. walls.Select(wall => wall.LightAfter(frame).Chunk(PartRowBytes).ToArray())];
            Assert.Equal(canvas, Enumerable.Range(0, Height).SelectMany(y => rows[y / 64 * 2][y % 64].Concat(rows[(y / 64 * 2) + 1][y % 64])));
        }

        (await tool.EndAsync()).Succeeded();
    }

    [Fact]
    public async Task The_format_is_learnt_from_the_device_even_through_its_stream_port()
    {
        using var wall = new LitWall(""" "stream": { "format": "rgb24" }, """);
        using var tool = new RunningTool("send", "-", "--to", $"localhost:{wall.Simulator.Device.StreamPort}");
        byte[] frame = new byte[32 * 16 * 3];
        new Random(4).NextBytes(frame);
        tool.Input.Write(frame);

        (await tool.EndAsync()).Succeeded();
        wall.LightAfter(frames: 1);
        Assert.Equal(frame, wall.Shown.Single());
    }

    [Fact]
    public async Task It_follows_a_device_through_a_restart_and_a_change_of_size()
    {
        using var wall = new LitWall();
        using var tool = new RunningTool("send", "-", "--to", wall.Address, "--input-size", "1x1", "--fit", "stretch");
        using var control = new ControlClient(DeviceAddress.Parse(wall.Address, 0), LitWall.Token);
        tool.Input.Write(Colors("r"));
        Assert.Equal(Colors(new string('r', 32 * 16)), wall.LightAfter(frames: 1));

        object before = wall.Simulator.Device.Config;
        await control.RestartAsync();
        LoopbackDevice.WaitUntil(() => wall.Simulator.Device.Config != before);
        tool.Input.Write(Colors("g"));
        await tool.WaitForAsync("Reconnected: 32x16");
        Assert.Equal(Colors(new string('g', 32 * 16)), wall.LightAfter(frames: 2));

        await control.PutConfigAsync(System.Text.Encoding.UTF8.GetBytes(LitWall.Config(""" "panel": { "width": 64, "height": 32 }, """)));
        tool.Input.Write(Colors("b"));
        await tool.WaitForAsync("Reconnected: 64x32");
        Assert.Equal(Colors(new string('b', 64 * 32)), wall.LightAfter(frames: 3));
        (await tool.EndAsync()).Succeeded();
    }

    [Fact]
    public void A_truncated_image_leaves_the_wall_as_it_was()
    {
        byte[] png = Png(32, 16, Noise(32 * 16, 5));
        File.WriteAllBytes(_folder.PathOf("cut.png"), png[..(png.Length / 2)]);
        using var wall = new LitWall();

        Programs.Hub75("send", _folder.PathOf("cut.png"), "--to", wall.Address).Failed("truncated");

        Assert.Equal(new byte[32 * 16 * 3], wall.LightAfter(frames: 0));
    }

    [Fact]
    public async Task A_sender_that_is_turned_away_is_told_why_that_may_be()
    {
        using var wall = new LitWall(""" "inputs": { "allow": ["127.0.0.9"] }, """);
        using var tool = new RunningTool("send", "-", "--to", $"127.0.0.1:{wall.Simulator.Device.StreamPort}", "--size", "32x16");
        tool.Input.Write(new byte[32 * 16 * 3]);
        (await tool.EndAsync()).Failed("inputs.allow");
    }

    [Fact]
    public void Failure_and_wrong_usage_have_their_exit_statuses()
    {
        using var wall = new LitWall();
        Programs.Hub75("send", "-", "--to", ScriptedServer.Nobody).Failed("give its size with --size");
        Programs.Hub75("send", "-", "--to", wall.Address, "--to", wall.Address).Failed("given twice");
        Programs.Hub75("send", "-").Failed("--to", exitCode: 2);
    }

    private static byte[] Noise(int pixels, int seed) => new Random(seed).GetItems([.. Enumerable.Range(0, 16).Select(level => (byte)(level * 17))], pixels * 3);

    private static byte[] Widened(byte[] rgb12) => [.. rgb12.SelectMany(pair => new[] { (byte)((pair >> 4) * 17), (byte)((pair & 15) * 17) })];
}
