using System.Net;
using System.Net.Sockets;
using Hub75.Drawing;
using Hub75.Interop;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Sockets;

internal sealed class SocketConnection : IConnection
{
    // Send blocks until all is taken. lwIP calls a socket writable while half of its 5,760-byte buffer is free.
    private const int BytesPerSend = 1440;

    // Half of its queue of 16 segments is free then too, so one look covers a few short sends.
    private const int SendsPerLook = 4;

    // A call to a socket that is ready does not wait. Should one ever, this is how long.
    private const int TimeoutMs = 100;

    // From Native.ReadStream.
    private const int HasEnded = -7;

    private readonly int[] _watches;
    private readonly Socket _socket;
    private readonly int _watch;
    private int _room;

    public SocketConnection(int[] watches, Socket socket, int wakes)
        : this(watches, socket, SocketNetwork.AddressOf(((IPEndPoint)socket.RemoteEndPoint!).Address), wakes)
    {
    }

    /// <summary>For a socket that may still be connecting.</summary>
    public SocketConnection(int[] watches, Socket socket, int address, int wakes)
    {
        _watches = watches;
        _socket = socket;
        Address = address;
        socket.ReceiveTimeout = TimeoutMs;
        socket.SendTimeout = TimeoutMs;
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.NoDelay, true);
        _watch = WatchList.Add(watches, socket, WatchList.Stream, wakes);
    }

    public int Address { get; }

    public bool Expect(int bytes)
    {
        _watches[_watch + WatchList.Bytes] = bytes;
        return _watches[_watch] == WatchList.StreamReady;
    }

    public int Receive(byte[] buffer, int offset, int count)
    {
        if (_watches[_watch] != WatchList.StreamReady)
        {
            return 0;
        }

        int received = 0;
        try
        {
            received = _socket.Receive(buffer, offset, count, SocketFlags.None);
        }
        catch (SocketException)
        {
        }

        return NoteRead(received > 0 ? received : -1);
    }

    public int Peek()
    {
        if (_watches[_watch] != WatchList.StreamReady || _watches[_watch + WatchList.BytesLeft] > 0)
        {
            return _watches[_watch] == WatchList.StreamReady ? 1 : 0;
        }

        int found = Native.ReadStream(_watches[_watch + WatchList.Handle], new byte[0], 0, 0);
        return found > 0 ? found : NoteRead(found);
    }

    public int ReceiveInto(IFrameSink sink, int to, int count)
    {
        int received = _watches[_watch] == WatchList.StreamReady ? Native.ReadStream(_watches[_watch + WatchList.Handle], sink.Target, to, count) : 0;
        return NoteRead(received >= 0 || received == HasEnded ? received : NativeStatus.Check(received));
    }

    public int Send(byte[] buffer, int offset, int count)
    {
        try
        {
            count = count < BytesPerSend ? count : BytesPerSend;
            if (count > _room)
            {
                if (!_socket.Poll(0, SelectMode.SelectWrite))
                {
                    return 0;
                }

                _room = BytesPerSend;
            }

            _room -= count + (BytesPerSend / SendsPerLook);
            return _socket.Send(buffer, offset, count, SocketFlags.None);
        }
        catch (SocketException)
        {
            return -1;
        }
    }

    public void Close()
    {
        _watches[_watch] = WatchList.Unused;
        _socket.Close();
    }

    // Once all that the wait found has been read, the socket is waited for again.
    private int NoteRead(int count)
    {
        if (count <= 0 || (_watches[_watch + WatchList.BytesLeft] -= count) <= 0)
        {
            _watches[_watch] = WatchList.Stream;
        }

        return count;
    }
}
