using Hub75.NfTests;
using Hub75.Server;

namespace Hub75.Tests.Server;

/// <summary>A frame as each UDP protocol carries it, with the default settings.</summary>
internal static class Senders
{
    public static string[] Protocols => ["ddp", "artnet", "sacn"];

    public static int PortOf(Device device, string protocol) => protocol switch { "ddp" => device.DdpPort, "artnet" => device.ArtNetPort, _ => device.SacnPort };

    /// <param name="number">The frame's, which is also its packets' sequence number.</param>
    public static byte[][] Datagrams(string protocol, byte[] rgb24, int number) =>
        [.. rgb24.Chunk(protocol == "ddp" ? 1440 : 510).Select((data, index) => Datagram(protocol, index, data, (number % 255) + 1, (index * 1440) + data.Length == rgb24.Length))];

    public static byte[] Datagram(string protocol, int index, byte[] data, int sequence, bool push) => protocol switch
    {
        "ddp" => Packets.Ddp(push ? 0x41 : 0x40, index * 1440, data, sequence: sequence % 16),
        "artnet" => Packets.ArtDmx(index, data, sequence % 256),
        _ => Packets.Sacn(index + 1, data, sequence % 256),
    };
}
