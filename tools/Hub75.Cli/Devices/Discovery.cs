using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Hub75.Cli.Devices;

/// <summary>A device that answered. Other makers' DDP devices answer too, with no name, size or control port.</summary>
internal sealed record Found(string Address, int DdpPort, int? ControlPort, string Name, int? Width, int? Height, string Maker, string Model, string Version);

/// <summary>Finds devices by the DDP status query, as xLights does.</summary>
internal static class Discovery
{
    // Wi-Fi sends a broadcast once and does not repeat a lost one.
    private const int Rounds = 3;
    private const int MaxDevices = 1024;

    /// <summary>Every network's own broadcast address, since 255.255.255.255 leaves by one interface only.</summary>
    public static IPEndPoint[] Everywhere() =>
    [
        .. NetworkInterface.GetAllNetworkInterfaces()
            .Where(card => card.OperationalStatus == OperationalStatus.Up && card.NetworkInterfaceType != NetworkInterfaceType.Loopback)
            .SelectMany(card => card.GetIPProperties().UnicastAddresses)
            .Where(own => own.Address.AddressFamily == AddressFamily.InterNetwork)
            .Select(own => BroadcastOf(own.Address, own.IPv4Mask))
            .Append(IPAddress.Broadcast)
            .Distinct()
            .Select(address => new IPEndPoint(address, Ddp.DefaultPort)),
    ];

    public static IPAddress BroadcastOf(IPAddress address, IPAddress mask) =>
        new([.. address.GetAddressBytes().Zip(mask.GetAddressBytes(), (part, fixedBits) => (byte)(part | ~fixedBits))]);

    /// <summary>Listens for <paramref name="time"/>, or until each target has answered from its own address.</summary>
    public static async Task<Found[]> FindAsync(IPEndPoint[] targets, TimeSpan time, CancellationToken cancel)
    {
        using var socket = new UdpClient(AddressFamily.InterNetwork) { EnableBroadcast = true };
        Dictionary<IPEndPoint, Found> found = [];
        bool IsDone() => found.Count == MaxDevices || targets.All(found.ContainsKey);
        for (int round = 0; round < Rounds && !IsDone(); round++)
        {
            Array.ForEach(targets, target => Ask(socket, target));
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
            limit.CancelAfter(time / Rounds);
            while (!limit.IsCancellationRequested && !IsDone())
            {
                if (await ReceiveAsync(socket, limit.Token) is { } reply && Read(reply) is Found device)
                {
                    found[reply.RemoteEndPoint] = device;
                }
            }

            cancel.ThrowIfCancellationRequested();
        }

        return [.. found.OrderBy(pair => Convert.ToHexString(pair.Key.Address.GetAddressBytes())).ThenBy(pair => pair.Key.Port).Select(pair => pair.Value)];
    }

    private static void Ask(UdpClient socket, IPEndPoint target)
    {
        try
        {
            socket.Send(Ddp.StatusQuery, target);
        }
        catch (SocketException)
        {
            // A network that is down, or a VPN that takes no broadcast, is no reason to skip the others.
        }
    }

    private static async Task<UdpReceiveResult?> ReceiveAsync(UdpClient socket, CancellationToken limit)
    {
        try
        {
            return await socket.ReceiveAsync(limit);
        }
        catch (Exception e) when (e is OperationCanceledException or SocketException { SocketErrorCode: SocketError.ConnectionReset })
        {
            // The reset is how Windows reports that an earlier query met a closed port.
            return null;
        }
    }

    private static Found? Read(UdpReceiveResult reply) => Replies.Parse(Ddp.StatusIn(reply.Buffer)).At("status") is JsonObject status
        ? new Found(
            reply.RemoteEndPoint.Address.ToString(),
            reply.RemoteEndPoint.Port,
            status.Value<int>("controlPort"),
            status.Text("name"),
            status.Value<int>("width"),
            status.Value<int>("height"),
            status.Text("man"),
            status.Text("mod"),
            status.Text("ver"))
        : null;
}
