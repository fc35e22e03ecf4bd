using System.Drawing;
using System.Net;
using System.Text.Json.Nodes;
using Hub75.Cli.Devices;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>Where a device takes frames, and what they must look like.</summary>
/// <param name="FirstOffset">The DDP offset of its first pixel.</param>
internal sealed record Receiver(DeviceAddress Address, Size Size, PixelFormat Format, int FirstOffset = 0)
{
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(10);

    /// <summary>The control API that said all this; null if the user did.</summary>
    public DeviceAddress? Control { get; init; }

    /// <summary>Asks a device's control API.</summary>
    public static async Task<Receiver> AskAsync(DeviceAddress control, bool ddp, CancellationToken cancel)
    {
        using var client = new ControlClient(control, timeout: RequestTimeout);
        JsonObject status = await client.GetStatusAsync(cancel);
        var size = new Size(status.Value<int>("width") ?? 0, status.Value<int>("height") ?? 0);
        if (!Sizes.IsAllowed(size))
        {
            throw new CommandException($"{control} has no display that can be fed: its size is {size.ToText()}. \"hub75 status {control}\" may say why.");
        }

        if (ddp && status.Value<bool>("ddp.enabled") != true)
        {
            throw new CommandException($"{control} has DDP turned off. Set ddp.enabled to true in its config.");
        }

        string section = ddp ? "ddp" : "stream";
        if (status.Value<int>($"{section}.port") is not (int port and > 0 and <= IPEndPoint.MaxPort))
        {
            throw new NoAnswerException(control, $"has not opened its {section} port");
        }

        PixelFormat format = (ddp ? "rgb24" : status.Text("stream.format")) switch
        {
            "rgb12" => PixelFormat.Rgb12,
            "rgb24" => PixelFormat.Rgb24,
            var other => throw new CommandException($"{control} takes frames as '{other}', which this version of hub75 cannot send."),
        };
        return new Receiver(control with { Port = port }, size, format, (status.Value<int>("ddp.startChannel") ?? 1) - 1) { Control = control };
    }
}
