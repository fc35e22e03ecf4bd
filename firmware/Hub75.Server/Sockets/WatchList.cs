using System.IO;
using System.Net.Sockets;
using Hub75.Interop;

namespace Hub75.Server.Sockets;

/// <summary>The sockets that the native wait covers, and what it found: a <see cref="WatchListRecord"/>.</summary>
internal static class WatchList
{
    /// <summary>Returns where the new <see cref="WatchRecord"/> starts.</summary>
    /// <exception cref="IOException">There are as many sockets as a board can have.</exception>
    public static int Add(int[] watches, Socket socket, int wakes)
    {
        for (int count = 1, at = WatchListRecord.Watches; at < WatchListRecord.Numbers; count++, at += WatchRecord.Numbers)
        {
            if (watches[at + WatchRecord.State] == (int)WatchState.Unused)
            {
                watches[at + WatchRecord.State] = (int)WatchState.Quiet;
                watches[at + WatchRecord.Handle] = SocketHandle.Of(socket);
                watches[at + WatchRecord.Wakes] = wakes;
                watches[at + WatchRecord.Wanted] = watches[at + WatchRecord.Found] = 0;
                watches[WatchListRecord.Count] = count < watches[WatchListRecord.Count] ? watches[WatchListRecord.Count] : count;
                return at;
            }
        }

        socket.Close();
        throw new IOException("all sockets are in use");
    }
}
