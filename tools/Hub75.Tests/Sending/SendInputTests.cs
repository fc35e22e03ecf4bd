using System.Text;
using Hub75.Cli;
using Hub75.Cli.Devices;
using Hub75.Tests.Imaging;
using Hub75.Tests.Server;
using SkiaSharp;
using static Hub75.Tests.Imaging.SampleFiles;

namespace Hub75.Tests.Sending;

/// <summary>What "hub75 send" makes of pipes, videos and a wall that changes. The wall is 32x16.</summary>
public sealed class SendInputTests : IDisposable
{
    private const int Leds = 32 * 16;

    private readonly TempFolder _folder = new();
    private readonly LitWall _wall = new();

    public void Dispose()
    {
        _wall.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_file_that_is_piped_in_is_decoded()
    {
        (await PipeAsync(Png(2, 1, Colors("gg")))).Succeeded();
        Assert.Equal(All('g'), _wall.LightAfter(frames: 1));

        (await PipeAsync(Gif(2, 1, new GifFrame(["rr"]), new GifFrame(["bb"])))).Succeeded();
        Assert.Equal(All('b'), _wall.LightAfter(frames: 3));

        using var white = SKBitmap.Decode(Png(2, 1, Colors("ww")));
        using SKData jpeg = white.Encode(SKEncodedImageFormat.Jpeg, 100);
        (await PipeAsync(jpeg.ToArray())).Succeeded();
        Assert.Equal(All('w'), _wall.LightAfter(frames: 4));

        (await PipeAsync([0, 0, 0, 24, .. "ftypisom"u8, .. new byte[2 * Leds * 3]])).Failed("is a video");
        Assert.Equal(All('w'), _wall.LightAfter(frames: 4));
    }

    // Each fills a frame with one colour whose bytes begin as a kind of file does, or nearly.
    [Theory]
    [InlineData("FFD8FF")]
    [InlineData("424D00")]
    [InlineData("000001")]
    [InlineData("7B2020")]
    [InlineData("000000")]
    public void Pixels_are_not_taken_for_a_file(string color) =>
        Assert.Null(FileKind.Of([.. Enumerable.Repeat(Convert.FromHexString(color), Leds).SelectMany(pixel => pixel)]));

    [Fact]
    public void An_animated_png_shows_its_first_picture_with_a_warning()
    {
        byte[] FrameControl(int sequence) => [.. BigEndian(sequence, 2, 1, 0, 0), 0, 1, 0, 10, 0, 0];
        byte[] first = Png(2, 1, 8, 2, [Colors("rr")], ("acTL", BigEndian(2, 0)), ("fcTL", FrameControl(0)));
        const int SignatureAndHeader = 33, ChunkStart = 8, ChunkEnd = 4, EndChunk = 12;
        byte[] second = Png(2, 1, Colors("gg"))[(SignatureAndHeader + ChunkStart)..^(ChunkEnd + EndChunk)];
        File.WriteAllBytes(_folder.PathOf("a.png"), [.. first[..^EndChunk], .. PngChunk("fcTL", FrameControl(1)), .. PngChunk("fdAT", [.. BigEndian(2), .. second]), .. first[^EndChunk..]]);

        Assert.Matches("warning: .*animated PNG.*GIF", Programs.Hub75("send", _folder.PathOf("a.png"), "--to", _wall.Address, "--quiet").Succeeded().Error);
        Assert.Equal(All('r'), _wall.LightAfter(frames: 1));
    }

    [FactNeeding("ffmpeg")]
    public void A_video_is_played_through_ffmpeg_and_fitted()
    {
        string film = _folder.PathOf("a: film.mkv");
        Programs.Run("ffmpeg", "-f", "lavfi", "-i", "color=white:size=48x48:rate=20", "-frames:v", "3", "-c:v", "ffv1", $"file:{film}").Succeeded();

        Programs.Hub75("send", film, "--to", _wall.Address).Succeeded();
        Assert.Equal(Colors([.. Enumerable.Repeat("........wwwwwwwwwwwwwwww........", 16)]), _wall.LightAfter(frames: 3));
        foreach ((int played, string fit) in new[] { "cover", "stretch", "none" }.Index())
        {
            Programs.Hub75("send", film, "--to", _wall.Address, "--fit", fit, "--fps", "100").Succeeded();
            Assert.Equal(All('w'), _wall.LightAfter(frames: 6 + (3 * played)));
        }

        Programs.Hub75("send", _folder.Write("bad.mp4", "no film at all"), "--to", _wall.Address).Failed("ffmpeg could not play");
    }

    [Fact]
    public async Task With_no_ffmpeg_the_command_is_printed()
    {
        string film = _folder.Write("film.mp4", "\0\0\0\u0018ftypisom");
        using var tool = new RunningTool(new Dictionary<string, string> { ["PATH"] = _folder.Root }, "send", film, "--to", _wall.Address, "--dither");
        (await tool.EndAsync()).Failed($"film.mp4 -s 32x16 -f rawvideo -pix_fmt rgb24 - | hub75 send - --to {_wall.Address} --dither");
    }

    [Fact]
    public async Task A_loop_over_ddp_follows_the_wall_to_another_size()
    {
        // At 64x32 each pixel has an LED of its own, so a picture that was first scaled to 32x16 would show as grey.
        string[] rows = [.. Enumerable.Repeat(string.Concat(Enumerable.Repeat("r.", 32)), 32)];
        File.WriteAllBytes(_folder.PathOf("a.png"), Png(64, 32, Colors(rows)));
        using var tool = new RunningTool("send", _folder.PathOf("a.png"), "--to", _wall.Address, "--ddp", "--loop", "--fps", "10");
        await tool.WaitForAsync("32x16 over DDP");

        using var control = new ControlClient(DeviceAddress.Parse(_wall.Address, 0), LitWall.Token);
        await control.PutConfigAsync(Encoding.UTF8.GetBytes(LitWall.Config(""" "panel": { "width": 64, "height": 32 }, """)));

        await tool.WaitForAsync("The wall has changed: 64x32 over DDP");
        LoopbackDevice.WaitUntil(() => _wall.Shown.Any(frame => frame.SequenceEqual(Colors(rows))));
    }

    private static byte[] All(char color) => Colors(new string(color, Leds));

    private async Task<Outcome> PipeAsync(byte[] file)
    {
        using var tool = new RunningTool("send", "-", "--to", _wall.Address);
        tool.Input.Write(file);
        return await tool.EndAsync();
    }
}
