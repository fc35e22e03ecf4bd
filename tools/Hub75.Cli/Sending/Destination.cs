using System.Drawing;
using Hub75.Cli.Devices;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>A device as the user named it, and its top left corner on the canvas if they gave one.</summary>
/// <param name="Address">Still text, since the default port depends on other options.</param>
internal sealed record Destination(string Address, Point? Corner)
{
    public static Destination? TryParse(string text) => text.Split('@') switch
    {
        [var address, ..] when DeviceAddress.TryParse(address, ControlClient.DefaultPort) is null => null,
        [var address] => new Destination(address, null),
        [var address, var place] when Sizes.TryParsePair(place, ',') is Point corner => new Destination(address, corner),
        _ => null,
    };
}
