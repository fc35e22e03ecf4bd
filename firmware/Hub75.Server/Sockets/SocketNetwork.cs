using System.Collections;
using System.IO;
using System.Net;
using System.Net.Sockets;
using Hub75.Drawing;
using Hub75.Interop;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Sockets;

/// <summary>
/// Real sockets, through the members that nanoFramework and desktop .NET share. Those have no Select and no non-blocking
/// mode, so one native wait covers them all, and a socket is read only once that has found it ready.
/// </summary>
internal sealed class SocketNetwork : INetwork
{
    private const int Backlog = 16;
    private const int DesktopReceiveBuffer = 4 << 20;

    private readonly ArrayList _datagramPorts = new();
    private int _queueBytes;

    public SocketNetwork(bool loopbackOnly)
    {
        LoopbackOnly = loopbackOnly;
    }

    public bool LoopbackOnly { get; }

    /// <summary>See <see cref="WatchList"/>.</summary>
    public readonly int[] Watches = WatchList.New();

    public static int AddressOf(IPAddress address) => Wire.Read32(address.GetAddressBytes(), 0);

    /// <summary>A socket keeps the end point that it is asked for, which takes 130 bytes, so only one on "any free port" is asked.</summary>
    public static int PortOf(Socket socket, int wanted) => wanted != 0 ? wanted : ((IPEndPoint)socket.LocalEndPoint!).Port;

    public IListener Listen(int port, int wakes) => new SocketListener(Watches, Open(SocketType.Stream, port), port, wakes);

    public IDatagramPort OpenDatagrams(int port, int wakes)
    {
        var datagrams = new SocketDatagramPort(this, Open(SocketType.Dgram, port), port, wakes);
        _datagramPorts.Add(datagrams);
        datagrams.LimitQueue(_queueBytes);
        return datagrams;
    }

    public IConnection? Dial(string host, int port, int wakes) => SocketDialer.Dial(this, host, port, wakes);

    public void LimitQueues(int bytes)
    {
        _queueBytes = LoopbackOnly ? 0 : bytes;
        foreach (SocketDatagramPort datagrams in _datagramPorts)
        {
            datagrams.LimitQueue(_queueBytes);
        }
    }

    public int Wait(int milliseconds, PacketRule rule, byte[] frame, byte[] buffer)
    {
        int woken = Native.Wait(Watches, rule.Numbers, rule.Pattern, rule.Openings, rule.Slots, frame, buffer, milliseconds);
        return woken >= 0 ? woken : NativeStatus.Check(woken);
    }

    public void Forget(SocketDatagramPort datagrams) => _datagramPorts.Remove(datagrams);

    private Socket Open(SocketType type, int port)
    {
        bool tcp = type == SocketType.Stream;
        Socket? socket = null;
        bool binding = false;
        try
        {
            socket = new Socket(AddressFamily.InterNetwork, type, tcp ? ProtocolType.Tcp : ProtocolType.Udp);

            // lwIP needs this to listen again while old connections linger. On a PC it would let two simulators share a port.
            if (tcp && !LoopbackOnly)
            {
                socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            }

            if (LoopbackOnly)
            {
                EnlargeReceiveBuffer(socket);
            }

            binding = true;
            var place = new IPEndPoint(LoopbackOnly ? IPAddress.Loopback : IPAddress.Any, port);
            if (tcp)
            {
                socket.Bind(place);
                socket.Listen(Backlog);
            }
            else
            {
                DatagramBinding.Bind(socket, place);
            }

            return socket;
        }
        catch (SocketException e)
        {
            socket?.Close();

            // nanoCLR sets no error code when it cannot bind, so the one that it reports is stale.
            throw new IOException(binding && !LoopbackOnly ? "it is in use, or the board is short of memory" : Explain(e.ErrorCode));
        }
    }

    // Loopback has no line rate. A large wall's packets arrive all at once, and a client that closes with its acks
    // unread throws away whatever has not yet fitted in here.
    private static void EnlargeReceiveBuffer(Socket socket)
    {
        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReceiveBuffer, DesktopReceiveBuffer);
        }
        catch (SocketException)
        {
            // Past its limit, Linux gives what it can and macOS refuses.
        }
    }

    // Winsock's numbers, which nanoFramework uses too, then those of Linux and macOS.
    private static string Explain(int error) => error switch
    {
        10048 or 98 or 48 => "it is already in use",
        10013 or 13 => "this user may not open it",
        _ => "socket error " + error.ToString(),
    };
}
