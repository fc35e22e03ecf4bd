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
    private EndPoint _from = new IPEndPoint(IPAddress.Any, 0);
    private IPAddress _known = IPAddress.Any;

    public SocketDatagramPort(SocketNetwork network, Socket socket)
    {
        _network = network;
        _socket = socket;
        socket.ReceiveTimeout = TimeoutMs;
        socket.SendTimeout = TimeoutMs;
        Number = ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    public int Number { get; }

    public bool Failed { get; private set; }

    public int Sender { get; private set; }

    public int SenderPort => ((IPEndPoint)_from).Port;

    public int Receive(byte[] buffer)
    {
        try
        {
            if (Failed || !_network.IsReadable(_socket))
            {
                return -1;
            }
        }
        catch (SocketException)
        {
            Failed = true;
            return -1;
        }

        return Read(buffer);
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

    public bool Join(int group)
    {
        if (_network.LoopbackOnly)
        {
            return false;
        }

        // struct ip_mreq: the group, then 0.0.0.0 for any interface.
        byte[] request = new byte[8];
        Wire.Write32(request, 0, group);
        try
        {
            _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, request);
            _socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.MulticastTimeToLive, MulticastHops);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    public void Close() => _network.Close(_socket);

    private int Read(byte[] buffer)
    {
        try
        {
            int length = _socket.ReceiveFrom(buffer, 0, buffer.Length, SocketFlags.None, ref _from);

            // Getting at an address's bytes allocates; comparing it with the last does not.
            IPAddress address = ((IPEndPoint)_from).Address;
            if (!address.Equals(_known))
            {
                _known = address;
                Sender = SocketNetwork.AddressOf(address);
            }

            return length;
        }
        catch (SocketException)
        {
            // Windows reports an oversized datagram this way, and an earlier reply that found nobody listening.
            return -1;
        }
    }
}
