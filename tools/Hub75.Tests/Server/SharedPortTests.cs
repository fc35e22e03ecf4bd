using System.Net;
using System.Net.Sockets;
using Hub75.NfTests;

namespace Hub75.Tests.Server;

/// <summary>LedFx's sACN, python-zeroconf, OLA and QLC+ bind their protocol's port on every address, and offer to share it.</summary>
public sealed class SharedPortTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sender_on_this_computer_shares_the_port_and_a_second_simulator_does_not(bool senderFirst)
    {
        int port = FreePort();
        using Socket? early = senderFirst ? Share(port) : null;
        using (LoopbackDevice first = OnPort(port))
        {
            using Socket? late = senderFirst ? null : Share(port);
            using LoopbackDevice second = OnPort(port);
            Assert.Empty(first.Device.Problems);
            Assert.EndsWith("already in use.", Assert.Single(second.Device.Problems));
            (early ?? late).SendTo(Packets.Sacn(1, Bytes.Noise(384, 1), 1), new IPEndPoint(IPAddress.Loopback, port));
            Assert.Equal(Bytes.Noise(384, 1), first.NextFrame());
        }

        using LoopbackDevice later = OnPort(port);
        Assert.Empty(later.Device.Problems);
    }

    private static LoopbackDevice OnPort(int port) => new("""{ "panel": { "width": 16, "height": 8 }, "sacn": { "enabled": true } }""", config =>
    {
        LoopbackDevice.UseFreePorts(config);
        config.Network.Sacn.Port = port;
    });

    private static Socket Share(int port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        socket.Bind(new IPEndPoint(IPAddress.Any, port));
        return socket;
    }

    private static int FreePort()
    {
        using var socket = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.Client.LocalEndPoint).Port;
    }
}
