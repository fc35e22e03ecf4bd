using System.Net.Sockets;
using System.Reflection;

namespace Hub75.Server.Sockets;

/// <summary>System.Net does not publish lwIP's number for a socket, though nanoCLR relies on this field. The desktop has a twin.</summary>
internal static class SocketHandle
{
    public static int Of(Socket socket) => (int)typeof(Socket).GetField("m_Handle", BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(socket)!;
}
