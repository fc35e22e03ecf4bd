using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Hub75.Interop;
using Hub75.Protocols.Transport;
using Hub75.Text;

namespace Hub75.Server.Sockets;

/// <summary>Calls out on real sockets. System.Net's own look-up and its Connect would both wait.</summary>
internal static class SocketDialer
{
    public static IConnection? Dial(SocketNetwork network, string host, int port, int wakes)
    {
        int[] address = new int[1];
        int status = TryParse(host, address) ? 0 : Native.LookUp(Encoding.UTF8.GetBytes(host), address);
        if (network.LoopbackOnly && (status < 0 || address[0] >> 24 != 127))
        {
            throw new IOException("is not on this computer, and the simulator calls only localhost and 127.0.0.1");
        }

        return status == (int)Status.Busy ? null : status < 0 ? throw new IOException("has a name that cannot be found") : Connect(network, address[0], port, wakes);
    }

    private static bool TryParse(string host, int[] address)
    {
        string[] octets = host.Split('.');
        bool isAddress = octets.Length == 4;
        foreach (string octet in octets)
        {
            isAddress &= Numbers.ParseDigits(octet) is >= 0 and <= 255;
        }

        address[0] = isAddress ? Ipv4.Parse(host) : 0;
        return isAddress;
    }

    private static SocketConnection Connect(SocketNetwork network, int address, int port, int wakes)
    {
        Socket? socket = null;
        try
        {
            byte[] octets = new byte[4];
            Wire.Write32(octets, 0, address);
            socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            SocketHandle.BeginConnect(socket, new IPEndPoint(new IPAddress(octets), port));
            return new SocketConnection(network, socket, address, wakes);
        }
        catch (SocketException)
        {
            socket?.Close();
            throw new IOException("cannot be reached");
        }
    }
}
