using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Hub75.Cli.Commands;
using Hub75.Cli.Devices;
using Hub75.Cli.Sending;
using Hub75.Tests.Devices;
using Hub75.Tests.Imaging;
using static Hub75.Tests.Imaging.SampleFiles;

namespace Hub75.Tests.Sending;

/// <summary>The bytes that "hub75 send" puts on the wire, for receivers that are not this firmware.</summary>
public sealed class SendWireTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly OriginalReceiver _receiver = new();

    public void Dispose()
    {
        _receiver.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task The_original_receiver_gets_768_bytes_and_nothing_else()
    {
        string image = Save(Png(32, 16, Colors("rb" + new string('.', 509) + "g")));
        using var tool = new RunningTool("send", image, "--to", _receiver.Address, "--size", "32x16");

        Assert.Equal([0xF0, 0x00, 0x0F, .. new byte[764], 0xF0], await _receiver.TakeFrameAsync());
        Outcome outcome = (await tool.EndAsync()).Succeeded();
        await Assert.ThrowsAsync<EndOfStreamException>(() => _receiver.ReadAsync(1));
        Assert.Equal("", outcome.Output);
        Assert.Contains("Sent 1 frame.", outcome.Error);
    }

    [Fact]
    public async Task Raw_frames_are_scaled_and_dithered()
    {
        using var tool = new RunningTool("send", "-", "--to", _receiver.Address, "--size", "8x4", "--input-size", "1x1", "--fit", "stretch", "--dither", "--quiet");
        tool.Input.Write([128, 128, 128]);

        string levels = Convert.ToHexString(await _receiver.TakeFrameAsync(48));

        Assert.Equal(128 / 17.0, levels.Average(level => level - '0'), tolerance: 0.05);
        Assert.Equal("", (await tool.EndAsync()).Succeeded().Error);
    }

    [Fact]
    public async Task A_raw_file_loops_at_the_frame_rate_and_the_rate_is_reported()
    {
        using var tool = new RunningTool("send", Save([0xF0, 0x00, 0x0F, 0x12, 0x34, 0x56]), "--format", "rgb12", "--loop", "--fps", "10", "--to", _receiver.Address, "--size", "2x1", "--stream-format", "rgb24");
        var time = Stopwatch.StartNew();
        for (int frame = 0; frame < 14; frame++)
        {
            Assert.Equal(frame % 2 == 0 ? "FF00000000FF" : "112233445566", Convert.ToHexString(await _receiver.TakeFrameAsync(6)));
        }

        Assert.True(time.Elapsed.TotalSeconds > 1.25, "A busy machine can only make it slower.");
        Assert.Matches(@"^\d+\.\d fps, \d+ frames$", await tool.WaitForAsync(" fps"));
    }

    [Theory]
    [InlineData(0, "Standard input is empty")]
    [InlineData(8, "Standard input ended 2 bytes into frame 2. A frame of 2x1 rgb24 is 6 bytes")]
    public async Task Input_that_is_not_whole_frames_is_an_error(int length, string expected)
    {
        using var tool = new RunningTool("send", "-", "--to", _receiver.Address, "--size", "2x1");
        tool.Input.Write(new byte[length]);
        if (length > 0)
        {
            await _receiver.TakeFrameAsync(3);
        }

        (await tool.EndAsync()).Failed(expected);
    }

    [Fact]
    public async Task A_frame_that_was_cut_off_is_sent_again_whole_on_a_new_connection()
    {
        string gif = Save(Gif(2, 1, new GifFrame(["rr"]), new GifFrame(["gb"]), new GifFrame(["ww"])));
        using var tool = new RunningTool("send", gif, "--to", _receiver.Address, "--size", "2x1");
        await _receiver.TakeFrameAsync(3);
        await _receiver.ReadAsync(1);
        _receiver.HangUp();

        Assert.Equal("0F000F", Convert.ToHexString(await _receiver.TakeFrameAsync(3)));
        Assert.Equal("FFFFFF", Convert.ToHexString(await _receiver.TakeFrameAsync(3)));
        Assert.Matches("(?s)closed the connection.*Reconnected.*Sent 3 frames", (await tool.EndAsync()).Succeeded().Error);
    }

    [Fact]
    public async Task Retrying_ends_at_its_limit()
    {
        using var tool = new RunningTool("send", Save(Png(1, 1, Colors("r"))), "--to", ScriptedServer.Nobody, "--size", "2x1", "--retry", "0.7");
        Outcome outcome = await tool.EndAsync();
        outcome.Failed("refused the connection");
        Assert.Single(outcome.Error.Split('\n'), line => line.Contains("Trying again"));
    }

    [Fact]
    public async Task A_reply_that_is_no_acknowledgement_is_an_error()
    {
        using var webServer = new ScriptedServer(ScriptedServer.Http("400 Bad Request", ""));
        using var tool = new RunningTool("send", Save("\n\n\n\n\n\n"u8.ToArray()), "--format", "rgb24", "--to", webServer.Address, "--size", "2x1", "--stream-format", "rgb24");
        (await tool.EndAsync()).Failed("not the control port");
    }

    [Fact]
    public async Task A_receiver_that_never_acknowledges_is_given_up_on()
    {
        using var sender = new TcpFrameSender(DeviceAddress.Parse(_receiver.Address, 0), TimeSpan.FromSeconds(3));
        Assert.Contains("did not answer in time after a frame of 768 bytes", (await Assert.ThrowsAsync<NoAnswerException>(() => sender.SendAsync(new byte[768]))).Message);
    }

    [FactNeeding("kill")]
    public async Task An_interrupt_ends_it_well_even_while_it_waits_for_input()
    {
        using var tool = new RunningTool("send", "-", "--to", _receiver.Address, "--size", "2x1");
        await tool.WaitForAsync("Sending");

        await tool.InterruptAsync();

        await tool.WaitForAsync("Sent no frame.");
        (await tool.EndAsync()).Succeeded();
    }

    [Fact]
    public async Task Ddp_packets_follow_the_specification()
    {
        using var display = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        byte[] pixels = new byte[1536];
        new Random(2).NextBytes(pixels);
        using var tool = new RunningTool("send", Save(Png(32, 16, pixels)), "--to", $"{display.Client.LocalEndPoint}", "--size", "32x16", "--ddp", "--packet-gap", "1");
        (await tool.EndAsync()).Succeeded();

        Assert.Equal([0x40, 0, 0x0B, 1, 0, 0, 0x00, 0x00, 0x05, 0xA0, .. pixels[..1440]], (await display.ReceiveAsync()).Buffer);
        Assert.Equal([0x41, 0, 0x0B, 1, 0, 0, 0x05, 0xA0, 0x00, 0x60, .. pixels[1440..]], (await display.ReceiveAsync()).Buffer);
        Assert.Equal(0, display.Available);
    }

    [Fact]
    public async Task No_controller_is_pushed_before_all_have_their_parts()
    {
        // One socket behind two names sees every packet in the order sent.
        using var display = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        int port = ((IPEndPoint)display.Client.LocalEndPoint).Port;
        using var tool = new RunningTool("send", Save(Png(2, 1, Colors("rb"))), "--size", "1x1", "--to", $"127.0.0.1:{port}@1,0", "--to", $"localhost:{port}@0,0");
        (await tool.EndAsync()).Succeeded();

        const string Push = "41000B01000000000000", Data = "40000B01000000000003";
        foreach (string expected in new[] { Push, Push, Data + "0000FF", Data + "FF0000", Push, Push })
        {
            Assert.Equal(expected, Convert.ToHexString((await display.ReceiveAsync()).Buffer));
        }
    }

    [Fact]
    public async Task The_rest_of_a_wall_plays_on_when_one_controller_goes()
    {
        using var staying = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        using var going = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        using var tool = new RunningTool("send", "-", "--size", "1x1", "--to", $"{staying.Client.LocalEndPoint}", "--to", $"{going.Client.LocalEndPoint}");
        tool.Input.Write(Colors("rr"));
        for (int packet = 0; packet < 3; packet++)
        {
            await going.ReceiveAsync().WaitAsync(TimeSpan.FromMinutes(1));
        }

        going.Close();
        tool.Input.Write(Colors("gg", "bb", "ww"));

        Outcome outcome = (await tool.EndAsync()).Succeeded();
        int warnings = outcome.Error.Split('\n').Count(line => line.StartsWith("warning", StringComparison.Ordinal));

        // Windows tells a socket of a closed port only when it reads.
        Assert.InRange(warnings, OperatingSystem.IsWindows() ? 0 : 1, 1);
        Assert.Contains("Sent 4 frames", outcome.Error);
    }

    [FactNeeding("prlimit", "env")]
    public void Hostile_images_are_refused_under_a_cap_on_time_and_memory()
    {
        string sparse = _folder.PathOf("sparse.png");
        using (FileStream file = File.Create(sparse))
        {
            file.SetLength(257 << 20);
        }

        (string Path, string Expected)[] cases =
        [
            (Save(Png(100_000, 100_000, 16, 6, [])), "100000x100000"),
            (Save(Gif(65_535, 65_535, new GifFrame(["r"]))), "65535x65535"),
            (Save(Gif(1, 1, new GifFrame(["r"], X: 65_000, Y: 65_000))), "65001x65001"),
            (Save(Png(int.MaxValue, int.MaxValue, 8, 2, [])), "damaged"),
            (sparse, "larger than 256 MiB"),
            (Save(Png(8192, 8192, 8, 2, [])), "not enough memory"),
        ];

        // 10 s of processor time, and 240 MiB that include the runtime's stacks and a managed heap of 32 MiB.
        string[] capped = ["--cpu=10", $"--data={240 << 20}", "env", "DOTNET_GCHeapHardLimit=2000000", "DOTNET_PROCESSOR_COUNT=1", "dotnet", Programs.ToolAssembly];
        foreach ((string path, string expected) in cases)
        {
            Programs.Run("prlimit", [.. capped, "send", path, "--to", _receiver.Address, "--size", "32x16"]).Failed(expected);
        }
    }

    [Theory]
    [InlineData("a.png", "'--to' is required")]
    [InlineData("--to wall", "Required argument 'input'")]
    [InlineData("a.png --to wall:0", "not an address")]
    [InlineData("a.png --to wall@1 --ddp", "not an address")]
    [InlineData("a.png --to wall@1,1", "goes with --ddp")]
    [InlineData("a.png --to wall --size 64", "not a size")]
    [InlineData("a.png --to wall --size 0x32", "not a size")]
    [InlineData("- --to wall --input-size 65535x65535", "not a size")]
    [InlineData("- --to wall --input-size 4294967297x1", "not a size")]
    [InlineData("- --to wall --fps 0", "from 0.01 to 1000")]
    [InlineData("- --to wall --fps NaN", "from 0.01 to 1000")]
    [InlineData("- --to wall --fps 29,97", "from 0.01 to 1000")]
    [InlineData("- --to wall --fit 1", "one of contain, cover, stretch, none")]
    [InlineData("- --to wall --format rgb565", "one of rgb12, rgb24")]
    [InlineData("- --to wall --loop", "needs a file")]
    [InlineData("a.png --to wall --input-size 2x2", "is for raw frames")]
    [InlineData("a.png --to wall --stream-format rgb24", "goes with --size")]
    [InlineData("a.png --to wall --packet-gap 1", "goes with --ddp")]
    public void Wrong_usage_is_explained(string arguments, string expected) =>
        Assert.Contains(CommandList.Create().Parse("send " + arguments).Errors, error => error.Message.Contains(expected));

    private string Save(byte[] file)
    {
        string path = _folder.PathOf(Path.GetRandomFileName());
        File.WriteAllBytes(path, file);
        return path;
    }
}
