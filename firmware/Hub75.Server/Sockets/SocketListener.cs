using System.IO;
using System.Net.Sockets;
using Hub75.Interop;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Sockets;

internal sealed class SocketListener : IListener
{
    private readonly SocketNetwork _network;
    private readonly int[] _watches;
    private readonly Socket _socket;
    private readonly int _watch;

    public SocketListener(SocketNetwork network, Socket socket, int port, int wakes)
    {
        _network = network;
        _watches = network.Watches;
        _socket = socket;
        Number = SocketNetwork.PortOf(socket, port);
        _watch = WatchList.Add(_watches, socket, wakes);
    }

    public int Number { get; }

    public bool Failed { get; private set; }

    public bool HasPendingConnection() => _watches[_watch + WatchRecord.State] == (int)WatchState.Ready && !Failed;

    public IConnection? Accept()
    {
        Socket? accepted = null;
        try
        {
            // Accept would wait for ever if the caller had gone since the wait.
            Failed = true;
            bool calling = _socket.Poll(0, SelectMode.SelectRead);
            Failed = false;
            _watches[_watch + WatchRecord.State] = (int)WatchState.Quiet;
            accepted = calling ? _socket.Accept() : null;
            if (accepted != null && _socket.Poll(0, SelectMode.SelectRead))
            {
                _watches[_watch + WatchRecord.State] = (int)WatchState.Ready;
            }

            return accepted == null ? null : new SocketConnection(_network, accepted, _watches[_watch + WatchRecord.Wakes]);
        }
        catch (SocketException)
        {
            accepted?.Close();
            return null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    public void Close()
    {
        Failed = true;
        _watches[_watch + WatchRecord.State] = (int)WatchState.Unused;
        _socket.Close();
    }
}
