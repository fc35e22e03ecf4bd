using System.IO;
using System.Net;
using System.Net.Sockets;
using Hub75.Drawing;
using Hub75.Interop;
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

    public SocketNetwork(int unit, bool loopbackOnly)
    {
        Unit = unit;
        LoopbackOnly = loopbackOnly;
    }

    /// <summary>The display whose frame the sockets fill.</summary>
    public readonly int Unit;

    public bool LoopbackOnly { get; }

    /// <summary>See <see cref="WatchList"/>.</summary>
    public readonly int[] Watches = new int[WatchListRecord.Numbers];

    public static int AddressOf(IPAddress address) => Wire.Read32(address.GetAddressBytes(), 0);

    /// <summary>A socket keeps the end point that it is asked for, which takes 130 bytes, so only one on "any free port" is asked.</summary>
    public static int PortOf(Socket socket, int wanted) => wanted != 0 ? wanted : ((IPEndPoint)socket.LocalEndPoint!).Port;

    public IListener Listen(int port, int wakes) => new SocketListener(this, Open(SocketType.Stream, port), port, wakes);

    public IDatagramPort OpenDatagrams(int port, int wakes, Source inlet) => new SocketDatagramPort(this, Open(SocketType.Dgram, port), port, wakes, inlet);

    public IConnection? Dial(string host, int port, int wakes) => SocketDialer.Dial(this, host, port, wakes);

    public int Wait(int milliseconds, int[] news)
    {
        int woken = Native.Wait(Unit, Watches, news, milliseconds);
        return woken >= 0 ? woken : NativeStatus.Check(woken);
    }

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
