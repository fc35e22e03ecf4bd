using System.Net;
using System.Net.Sockets;

namespace Hub75.Server.Sockets;

/// <summary>A board has its UDP ports to itself. The desktop has a twin, which shares them with other programs.</summary>
internal static class DatagramBinding
{
    public static void Bind(Socket socket, IPEndPoint place) => socket.Bind(place);

    public static void Close(Socket socket) => socket.Close();
}
