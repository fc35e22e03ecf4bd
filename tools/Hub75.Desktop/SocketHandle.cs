using System.Net;
using System.Net.Sockets;

namespace Hub75.Server.Sockets;

/// <summary>The desktop's twin of the board's. Windows keeps the values of its handles within 32 bits.</summary>
internal static class SocketHandle
{
    public static int Of(Socket socket) => socket.Handle.ToInt32();

    public static void BeginConnect(Socket socket, IPEndPoint to)
    {
        try
        {
            socket.Blocking = false;
            socket.Connect(to);
        }
        catch (SocketException e) when (e.SocketErrorCode is SocketError.WouldBlock or SocketError.InProgress)
        {
        }
    }
}
