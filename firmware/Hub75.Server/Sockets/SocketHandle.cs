using System.Net;
using System.Net.Sockets;
using System.Reflection;

namespace Hub75.Server.Sockets;

/// <summary>What System.Net has and does not publish: lwIP's number for a socket, and a Connect that does not wait. The desktop has a twin.</summary>
internal static class SocketHandle
{
    public static int Of(Socket socket) => (int)typeof(Socket).GetField("m_Handle", BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(socket)!;

    public static void BeginConnect(Socket socket, IPEndPoint to)
    {
        try
        {
            typeof(Socket).GetField("m_fBlocking", BindingFlags.Instance | BindingFlags.NonPublic)!.SetValue(socket, false);
            socket.Connect(to);
        }
        catch (SocketException)
        {
            // "In progress" is thrown as an error. A real one shows when the socket is used.
        }
    }
}
