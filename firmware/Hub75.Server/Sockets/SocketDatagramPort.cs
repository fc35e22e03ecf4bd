using System;
using System.Net;
using System.Net.Sockets;
using Hub75.Interop;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Sockets;

internal sealed class SocketDatagramPort : IDatagramPort
{
    private const int TimeoutMs = 20;

    // RFC 6762 asks for it, and mDNS is all that is sent to a group.
    private const int MulticastHops = 255;

    // What a board lets wait for C#. Each datagram holds one of Wi-Fi's buffers meanwhile.
    private const int QueueBytes = 2048;

    private readonly SocketNetwork _network;
    private readonly Socket _socket;
    private readonly Source _inlet;

    // Only for a port that C# reads.
    private readonly int[]? _origin;
    private readonly int _watch;

    public SocketDatagramPort(SocketNetwork network, Socket socket, int port, int wakes, Source inlet)
    {
        _network = network;
        _socket = socket;
        _inlet = inlet;
        socket.SendTimeout = TimeoutMs;
        Number = SocketNetwork.PortOf(socket, port);

        // On a board, an inlet's datagrams are taken before they reach its socket. Any that does reach it has been refused.
        if (!network.LoopbackOnly)
        {
            TrySet(SocketOptionLevel.Socket, SocketOptionName.ReceiveBuffer, BitConverter.GetBytes(inlet == Source.None ? QueueBytes : 0));
        }

        if (inlet == Source.None)
        {
            _origin = new int[OriginRecord.Numbers];
            _watch = WatchList.Add(network.Watches, socket, wakes);
        }
        else
        {
            Native.Divert(network.Unit, (int)inlet, SocketHandle.Of(socket), Number);
        }
    }

    public int Number { get; }

    public bool Failed { get; private set; }

    public int Sender => _origin![OriginRecord.Address];

    public int SenderPort => _origin![OriginRecord.Port];

    public int Receive(byte[] buffer)
    {
        int[] watches = _network.Watches;
        if (watches[_watch + WatchRecord.State] != (int)WatchState.Ready || Failed)
        {
            return -1;
        }

        int length = Native.ReadDatagram(watches[_watch + WatchRecord.Handle], buffer, _origin!);
        Failed = length == (int)Status.Closed;
        watches[_watch + WatchRecord.State] = (int)(Failed ? WatchState.Ready : WatchState.Quiet);
        return length;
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
        if (_inlet == Source.None)
        {
            _network.Watches[_watch + WatchRecord.State] = (int)WatchState.Unused;
        }
        else
        {
            Native.Divert(_network.Unit, (int)_inlet, 0, 0);
        }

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
