using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Threading;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Sockets;

/// <summary>
/// Real sockets, through the members that nanoFramework and desktop .NET share. Those have no Select and no non-blocking
/// mode, so every call follows a Poll, and a rest is a Poll of the one socket that is likeliest to end it.
/// </summary>
internal sealed class SocketNetwork : INetwork
{
    private const int Backlog = 16;
    private const int DesktopReceiveBuffer = 4 << 20;

    private Socket? _likeliest;
    private bool _likeliestIsEmpty;

    public SocketNetwork(bool loopbackOnly)
    {
        LoopbackOnly = loopbackOnly;
    }

    public bool LoopbackOnly { get; }

    public static int AddressOf(IPAddress address) => Wire.Read32(address.GetAddressBytes(), 0);

    public IListener Listen(int port) => new SocketListener(this, Open(SocketType.Stream, port));

    public IDatagramPort OpenDatagrams(int port) => new SocketDatagramPort(this, Open(SocketType.Dgram, port));

    public void Wait(int milliseconds)
    {
        // A socket whose data is being left unread would end the rest at once.
        bool watch = _likeliest != null && _likeliestIsEmpty;
        _likeliestIsEmpty = false;
        try
        {
            if (watch)
            {
                _likeliest!.Poll(milliseconds * 1000, SelectMode.SelectRead);
                return;
            }
        }
        catch (SocketException)
        {
            // Its owner finds out at the next step.
        }

        Thread.Sleep(milliseconds);
    }

    /// <summary>Whether a read or an accept would return at once.</summary>
    /// <exception cref="SocketException">The socket is in error, or the network is down.</exception>
    public bool IsReadable(Socket socket)
    {
        bool readable = socket.Poll(0, SelectMode.SelectRead);
        if (readable)
        {
            _likeliest = socket;
        }

        if (socket == _likeliest)
        {
            _likeliestIsEmpty = !readable;
        }

        return readable;
    }

    /// <summary>A socket has just been opened or closed, and this one is the next to expect something on.</summary>
    public void Expect(Socket socket, Socket after)
    {
        if (_likeliest == after)
        {
            _likeliest = socket;
            _likeliestIsEmpty = false;
        }
    }

    public void Close(Socket socket)
    {
        if (_likeliest == socket)
        {
            _likeliest = null;
        }

        socket.Close();
    }

    private Socket Open(SocketType type, int port)
    {
        bool tcp = type == SocketType.Stream;
        Socket? socket = null;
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

            socket.Bind(new IPEndPoint(LoopbackOnly ? IPAddress.Loopback : IPAddress.Any, port));
            if (tcp)
            {
                socket.Listen(Backlog);
            }

            return socket;
        }
        catch (SocketException e)
        {
            socket?.Close();
            throw new IOException(Explain(e.ErrorCode));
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
