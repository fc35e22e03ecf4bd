using System.Net;
using System.Net.Sockets;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Sockets;

internal sealed class SocketConnection : IConnection
{
    // Send blocks until all is taken. lwIP calls a socket writable while half of its 5,760-byte buffer is free.
    private const int BytesPerSend = 1440;

    // A call that follows a Poll does not wait. Should one ever, this is how long.
    private const int TimeoutMs = 100;

    private readonly SocketNetwork _network;
    private readonly Socket _socket;
    private readonly SocketListener _listener;

    public SocketConnection(SocketNetwork network, Socket socket, SocketListener listener)
    {
        _network = network;
        _socket = socket;
        _listener = listener;
        Address = SocketNetwork.AddressOf(((IPEndPoint)socket.RemoteEndPoint!).Address);
        socket.ReceiveTimeout = TimeoutMs;
        socket.SendTimeout = TimeoutMs;
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.NoDelay, true);
    }

    public int Address { get; }

    public int Receive(byte[] buffer, int offset, int count)
    {
        try
        {
            if (!_network.IsReadable(_socket))
            {
                return 0;
            }

            int received = _socket.Receive(buffer, offset, count, SocketFlags.None);
            return received > 0 ? received : -1;
        }
        catch (SocketException)
        {
            return -1;
        }
    }

    public int Send(byte[] buffer, int offset, int count)
    {
        try
        {
            return _socket.Poll(0, SelectMode.SelectWrite)
                ? _socket.Send(buffer, offset, count < BytesPerSend ? count : BytesPerSend, SocketFlags.None)
                : 0;
        }
        catch (SocketException)
        {
            return -1;
        }
    }

    public void Close()
    {
        _listener.Follow(_socket);
        _network.Close(_socket);
    }
}
