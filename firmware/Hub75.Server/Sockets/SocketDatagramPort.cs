using System;
using System.Net;
using System.Net.Sockets;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Sockets;

internal sealed class SocketDatagramPort : IDatagramPort
{
    private const int TimeoutMs = 20;

    // RFC 6762 asks for it, and mDNS is all that is sent to a group.
    private const int MulticastHops = 255;

    private readonly SocketNetwork _network;
    private readonly Socket _socket;
    private readonly int[] _watches;
    private readonly int _watch;
    private readonly int _index;

    public SocketDatagramPort(SocketNetwork network, Socket socket, int port, int wakes)
    {
        _network = network;
        _socket = socket;
        _watches = network.Watches;
        socket.SendTimeout = TimeoutMs;
        Number = SocketNetwork.PortOf(socket, port);
        _watch = WatchList.Add(_watches, socket, WatchList.Datagrams, wakes);
        _index = (_watch - WatchList.First) / WatchList.Fields;
    }

    public int Number { get; }

    public int Handle => _watches[_watch + WatchList.Handle];

    public bool Failed => _watches[_watch] == WatchList.Failed;

    public bool IsEmpty => _watches[_watch] == WatchList.Datagrams;

    public int Sender => _watches[WatchList.Address];

    public int SenderPort => _watches[WatchList.Port];

    /// <param name="bytes">0 leaves the system's own limit, which is taken to be ample.</param>
    public void LimitQueue(int bytes)
    {
        if (bytes > 0 && TrySet(SocketOptionLevel.Socket, SocketOptionName.ReceiveBuffer, BitConverter.GetBytes(bytes)))
        {
            _watches[_watch + WatchList.Bytes] = bytes;
        }
    }

    // The wait has put the datagram in the buffer.
    public int Receive(byte[] buffer)
    {
        if (_watches[WatchList.From] != _index)
        {
            return -1;
        }

        _watches[WatchList.From] = -1;
        return _watches[WatchList.Length];
    }

    public void Send(byte[] buffer, int count, int address, int port)
    {
        byte[] octets = new byte[4];
        Wire.Write32(octets, 0, address);
        try
        {
            _socket.SendTo(buffer, 0, count, SocketFlags.None, new IPEndPoint(new IPAddress(octets), port));
        }
        catch (SocketException)
        {
            // No buffer or no route. Whoever asked will ask again.
        }
    }

    public bool Join(int group) =>
        SetMembership(SocketOptionName.AddMembership, group) && TrySet(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, BitConverter.GetBytes(MulticastHops));

    public void Leave(int group) => SetMembership(SocketOptionName.DropMembership, group);

    public void Close()
    {
        _watches[_watch] = WatchList.Unused;
        _network.Forget(this);
        DatagramBinding.Close(_socket);
    }

    private bool SetMembership(SocketOptionName change, int group)
    {
        // struct ip_mreq: the group, then 0.0.0.0 for any interface.
        byte[] request = new byte[8];
        Wire.Write32(request, 0, group);
        return !_network.LoopbackOnly && TrySet(SocketOptionLevel.IP, change, request);
    }

    private bool TrySet(SocketOptionLevel level, SocketOptionName name, byte[] value)
    {
        try
        {
            _socket.SetSocketOption(level, name, value);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
