using System.CommandLine;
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
        TimeSpan? retry = parsed.GetValue(options.Retry) is double seconds ? TimeSpan.FromSeconds(seconds) : null;
        TextWriter progress = parsed.GetValue(options.Quiet) ? TextWriter.Null : Console.Error;
        Route route = options.Route(parsed);
        using var input = new SendInput(parsed.GetRequiredValue(options.Input), options.WallOptions(parsed), Console.Error)
        {
            Format = parsed.GetValue(options.Format),
            RawSize = parsed.GetValue(options.InputSize),
            Fit = parsed.GetValue(options.Fit) ?? Fit.Contain,
            Loop = parsed.GetValue(options.Loop),
            FrameTime = parsed.GetValue(options.Fps) is double fps ? TimeSpan.FromSeconds(1 / fps) : null,
            LeastFrameTime = route.UsesDdp ? DdpFrameTime : TimeSpan.Zero,
        };
        input.Open();

        using var link = new WallLink(route, retry ?? TimeSpan.Zero, retry ?? (input.Loop ? TimeSpan.MaxValue : DefaultTimeout), Console.Error);
        var meter = new RateMeter(progress, !Console.IsErrorRedirected, TimeProvider.System);
        var player = new Player(SendAsync, TimeProvider.System);
        try
        {
            await ConnectAsync(link, route, cancel);
            progress.WriteLine($"Sending {link}.");
            await player.PlayAsync(input.FramesAsync(() => link.Size, cancel), cancel);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // Ctrl+C is how a loop ends.
        }

        progress.WriteLine(meter);

        async Task SendAsync(Picture picture)
        {
            await link.SendAsync(picture, input.Fit, cancel);
            meter.Count();
        }
    }

    private static async Task ConnectAsync(WallLink link, Route route, CancellationToken cancel)
    {
        try
        {
            await link.ConnectAsync(cancel);
        }
        catch (NoAnswerException e) when (route.Size is null)
        {
            throw new CommandException($"{e.Message} If the device has no control API, give its size with --size.", e);
        }
    }
}
