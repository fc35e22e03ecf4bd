using System.CommandLine;
using System.Drawing;
using Hub75.Cli.Devices;
using Hub75.Cli.Imaging;
using Hub75.Cli.Sending;

namespace Hub75.Cli.Commands;

internal static class SendCommand
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(60);

    // DDP has no acknowledgement to hold back a source that is faster than any wall.
    private static readonly TimeSpan DdpFrameTime = TimeSpan.FromSeconds(1.0 / 60);

    public static Command Create()
    {
        var command = new Command("send", "Show an image, an animation or a video on a wall.");
        var options = new SendOptions();
        options.AddTo(command);
        command.SetAction((parsed, cancel) => RunAsync(options, parsed, cancel));
        return command;
    }

    private static async Task RunAsync(SendOptions options, ParseResult parsed, CancellationToken cancel)
    {
        string input = parsed.GetRequiredValue(options.Input);
        PixelFormat? format = parsed.GetValue(options.Format) ?? (input == InputFile.StandardInput ? PixelFormat.Rgb24 : null);
        Fit fit = parsed.GetValue(options.Fit) ?? Fit.Contain;
        bool loop = parsed.GetValue(options.Loop);
        TimeSpan? retry = parsed.GetValue(options.Retry) is double seconds ? TimeSpan.FromSeconds(seconds) : null;
        TimeSpan? frameTime = parsed.GetValue(options.Fps) is double fps ? TimeSpan.FromSeconds(1 / fps) : null;
        TextWriter progress = parsed.GetValue(options.Quiet) ? TextWriter.Null : Console.Error;
        Route route = options.Route(parsed);

        using ImageFile? image = format is null ? ImageFile.Open(input) : null;
        using Stream? raw = format is null ? null : OpenRaw(input);
        using var link = new WallLink(route, retry ?? TimeSpan.Zero, retry ?? (loop ? TimeSpan.MaxValue : DefaultTimeout), Console.Error);
        var meter = new RateMeter(progress, !Console.IsErrorRedirected, TimeProvider.System);
        var player = new Player(SendAsync, TimeProvider.System);
        try
        {
            Size size = await GetSizeAsync(link, route, cancel);
            progress.WriteLine($"Sending {link}.");
            IAsyncEnumerable<TimedPicture> frames = image is not null
                ? FrameSources.FromImage(image, size, fit, loop).ToAsyncEnumerable()
                : FrameSources.FromRaw(raw!, raw is FileStream ? input : "Standard input", format!.Value, parsed.GetValue(options.InputSize) ?? size, loop, cancel);
            frameTime ??= raw is not null && route.UsesDdp ? DdpFrameTime : null;
            await player.PlayAsync(frames.Select(frame => frame with { Delay = frameTime ?? frame.Delay }), cancel);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // Ctrl+C is how a loop ends.
        }

        progress.WriteLine(meter);

        async Task SendAsync(Picture picture)
        {
            await link.SendAsync(picture, fit, cancel);
            meter.Count();
        }
    }

    private static async Task<Size> GetSizeAsync(WallLink link, Route route, CancellationToken cancel)
    {
        try
        {
            return await link.GetSizeAsync(cancel);
        }
        catch (NoAnswerException e) when (route.Size is null)
        {
            throw new CommandException($"{e.Message} If the device has no control API, give its size with --size.", e);
        }
    }

    private static Stream OpenRaw(string input) =>
        input != InputFile.StandardInput ? InputFile.Open(input)
        : Console.IsInputRedirected ? Console.OpenStandardInput()
        : throw new CommandException("Standard input is the keyboard. Pipe frames in: ffmpeg -re -i FILE -s 64x32 -f rawvideo -pix_fmt rgb24 - | hub75 send - --to HOST");
}
