using System.Net;
using System.Net.Sockets;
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

    private readonly int[] _watches;
    private readonly Socket _socket;
    private readonly int _watch;
    private readonly int _unit;
    private int _room;

    public SocketConnection(SocketNetwork network, Socket socket, int wakes)
        : this(network, socket, SocketNetwork.AddressOf(((IPEndPoint)socket.RemoteEndPoint!).Address), wakes)
    {
    }

    /// <summary>For a socket that may still be connecting.</summary>
    public SocketConnection(SocketNetwork network, Socket socket, int address, int wakes)
    {
        _watches = network.Watches;
        _unit = network.Unit;
        _socket = socket;
        Address = address;
        socket.ReceiveTimeout = TimeoutMs;
        socket.SendTimeout = TimeoutMs;
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.NoDelay, true);
        _watch = WatchList.Add(_watches, socket, wakes);
    }

    public int Address { get; }

    public bool Expect(int bytes)
    {
        _watches[_watch + WatchRecord.Wanted] = bytes;
        return _watches[_watch + WatchRecord.State] == (int)WatchState.Ready;
    }

    public int Receive(byte[] buffer, int offset, int count)
    {
        if (_watches[_watch + WatchRecord.State] != (int)WatchState.Ready)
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

    public int ReceiveInto(IFrameSink sink, PixelFormat format, int to, int count) => _watches[_watch + WatchRecord.State] != (int)WatchState.Ready
        ? 0
        : NoteRead(Native.ReadStream(_unit, _watches[_watch + WatchRecord.Handle], (int)format, to, count));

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
        _watches[_watch + WatchRecord.State] = (int)WatchState.Unused;
        _socket.Close();
    }

    // Once all that the wait found has been read, the socket is waited for again.
    private int NoteRead(int count)
    {
        if (count <= 0 || (_watches[_watch + WatchRecord.Found] -= count) <= 0)
        {
            _watches[_watch + WatchRecord.State] = (int)WatchState.Quiet;
        }

        return count;
    }
}
