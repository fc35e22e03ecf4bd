using System;
using System.Collections.Concurrent;
using System.IO;
using System.Linq;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Threading;

namespace Hub75.Server.Sockets;

/// <summary>
/// The desktop's twin of the board's. Senders such as LedFx, OLA and QLC+ bind their protocol's port too, on every address, so
/// ports are shared; what is sent to 127.0.0.1 still comes here. Two simulators would split the packets, so each marks its ports.
/// </summary>
internal static class DatagramBinding
{
    private static readonly ConcurrentDictionary<Socket, Mutex> Marks = new();

    /// <exception cref="SocketException">Another simulator has the port, or a program that does not share it.</exception>
    public static void Bind(Socket socket, IPEndPoint place)
    {
        bool isFirst = true;
        Mutex? mark = place.Port == 0 ? null : Mark(place.Port, out isFirst);
        try
        {
            // A mark may be from another network namespace, whose ports are its own.
            if (mark != null && (isFirst || !IPGlobalProperties.GetIPGlobalProperties().GetActiveUdpListeners().Contains(place)))
            {
                socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            }

            socket.Bind(place);
        }
        catch
        {
            mark?.Dispose();
            throw;
        }

        if (mark != null)
        {
            Marks[socket] = mark;
        }
    }

    public static void Close(Socket socket)
    {
        socket.Close();
        if (Marks.TryRemove(socket, out Mutex? mark))
        {
            mark.Dispose();
        }
    }

    // It is never locked: it only exists for as long as some process has it open.
    private static Mutex? Mark(int port, out bool isFirst)
    {
        try
        {
            return new Mutex(false, $@"Global\hub75-udp-{port}", out isFirst);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            isFirst = false;
            return null;
        }
    }
}
