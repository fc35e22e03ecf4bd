using System.Net;
using System.Net.Sockets;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Sockets;

internal sealed class SocketListener : IListener
{
    private readonly SocketNetwork _network;
    private readonly Socket _socket;

    public SocketListener(SocketNetwork network, Socket socket)
    {
        _network = network;
        _socket = socket;
        Number = ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    public int Number { get; }

    public bool Failed { get; private set; }

    public bool HasPendingConnection()
    {
        try
        {
            return !Failed && _network.IsReadable(_socket);
        }
        catch (SocketException)
        {
            Failed = true;
            return false;
        }
    }

    public IConnection? Accept()
    {
        Socket? accepted = null;
        try
        {
            accepted = _socket.Accept();
            var connection = new SocketConnection(_network, accepted, this);
            _network.Expect(accepted, _socket);
            return connection;
        }
        catch (SocketException)
        {
            accepted?.Close();
            return null;
        }
    }

    /// <summary>One of this listener's connections is about to close.</summary>
    public void Follow(Socket closing)
    {
        if (!Failed)
        {
            _network.Expect(_socket, closing);
        }
    }

    public void Close()
    {
        Failed = true;
        _network.Close(_socket);
    }
}
