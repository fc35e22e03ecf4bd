using System.IO;
using System.Net.Sockets;

namespace Hub75.Server.Sockets;

/// <summary>The sockets that the native wait covers, and what it found. native-interop/receiving/wait.h explains each number.</summary>
internal static class WatchList
{
    public const int Count = 0;
    public const int From = 1;
    public const int Length = 2;
    public const int Address = 3;
    public const int Port = 4;
    public const int First = 6;

    // From the start of a watch, where its state is.
    public const int Handle = 1;
    public const int Wakes = 2;
    public const int Bytes = 3;
    public const int BytesLeft = 4;
    public const int Fields = 5;

    public const int Unused = 0;
    public const int Stream = 1;
    public const int StreamReady = 2;
    public const int Datagrams = 3;
    public const int Failed = 5;

    private const int MostSockets = 16;

    public static int[] New()
    {
        int[] watches = new int[First + (MostSockets * Fields)];
        watches[From] = -1;
        return watches;
    }

    /// <summary>Returns where the new watch starts.</summary>
    /// <exception cref="IOException">There are as many sockets as a board can have.</exception>
    public static int Add(int[] watches, Socket socket, int state, int wakes)
    {
        for (int index = 0, at = First; index < MostSockets; index++, at += Fields)
        {
            if (watches[at] == Unused)
            {
                watches[at + Handle] = SocketHandle.Of(socket);
                watches[at + Wakes] = wakes;
                watches[at + Bytes] = watches[at + BytesLeft] = 0;
                watches[at] = state;
                watches[Count] = index < watches[Count] ? watches[Count] : index + 1;
                return at;
            }
        }

        socket.Close();
        throw new IOException("all sockets are in use");
    }
}
