using System.Drawing;
using Hub75.Cli.Devices;
using Hub75.Config;

namespace Hub75.Cli.Sending;

/// <summary>What the user said about the way to the wall. The devices are asked for the rest.</summary>
internal sealed record Route(Destination[] Destinations)
{
    public bool UsesDdp { get; init; }

    /// <summary>Each device's size. With it, no device is asked anything.</summary>
    public Size? Size { get; init; }

    /// <summary>The stream's format where the device is not asked.</summary>
    public PixelFormat Format { get; init; }

    public int Columns { get; init; } = int.MaxValue;

    public bool Dither { get; init; }

    public TimeSpan PacketGap { get; init; }

    public async Task<IOutput> OpenAsync(TextWriter log, CancellationToken cancel)
    {
        Receiver[] receivers = await Task.WhenAll(Destinations.Select(destination => FindAsync(destination.Address, cancel)));
        if (receivers.CountBy(receiver => receiver.Address).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new CommandException($"{twice} is given twice.");
        }

        var canvas = Canvas.Arrange(receivers.Zip(Destinations, (receiver, destination) => (receiver.Size, destination.Corner)), Columns);
        return UsesDdp ? new DdpOutput(receivers, canvas, PacketGap, log) : new TcpOutput(receivers.Single(), Dither);
    }

    private async Task<Receiver> FindAsync(string address, CancellationToken cancel) => Size is Size size
        ? new Receiver(DeviceAddress.Parse(address, UsesDdp ? Ddp.DefaultPort : new StreamConfig().Port), size, Format)
        : await Receiver.AskAsync(DeviceAddress.Parse(address, ControlClient.DefaultPort), UsesDdp, cancel);
}
