using Hub75.Interop;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Streaming;

/// <summary>The TCP client that owns the display: cuts its bytes into frames and acknowledges each.</summary>
internal sealed class StreamClient
{
    private const byte Ack = 0x01;
    private const int AcksPerSend = 64;

    // Two segments. Waiting for more saves reads, but lets a board's TCP window fill, which stops the sender.
    private const int MostExpected = 2880;

    private readonly byte[] _acks = new byte[AcksPerSend];
    private readonly IConnection _connection;
    private readonly Arbiter _arbiter;
    private readonly IFrameSink _sink;
    private readonly PixelFormat _format;
    private readonly int _frameBytes;
    private byte[]? _head;
    private int _headUsed;
    private int _headLeft;
    private int _filled;
    private int _acksReady;
    private long _acksOwed;
    private bool _sendFailed;
    private bool _mayHaveBytes = true;

    public StreamClient(PendingClient pending, Arbiter arbiter, PixelFormat format)
    {
        _connection = pending.Connection;
        _head = pending.Head;
        _headLeft = pending.HeadCount;
        _arbiter = arbiter;
        _sink = arbiter.Sink;
        _format = format;
        _frameBytes = Pixels.ByteCount(format, _sink.PixelCount);
    }

    public int Address => _connection.Address;

    public bool Ended;

    /// <summary>It has acks in hand, or bytes that a wait has already found: no other will tell of either.</summary>
    public bool HasWork => _mayHaveBytes || (_acksOwed > 0 && !_sendFailed);

    /// <summary>Reads what has come, up to the end of one frame. True if anything had.</summary>
    public bool Step(long now)
    {
        if (_acksOwed > 0)
        {
            SendAcks();
        }

        bool busy = false;
        int wanted = _frameBytes - _filled;
        while (wanted > 0)
        {
            // A frame's last byte is left unread until the frame can be shown, which slows the sender to the panel's pace.
            int room = _arbiter.SinkMayBeBusy && _sink.IsBusy ? wanted - 1 : wanted;
            if (room == 0)
            {
                _mayHaveBytes = true;
                return busy;
            }

            bool hasHead = _head != null;
            int count = hasHead ? TakeHead(_head!, _headLeft < room ? _headLeft : room) : _connection.ReceiveInto(_sink, _format, _filled, room);
            if (count > 0)
            {
                _arbiter.HalfFrameAt = now;
                _filled += count;
                wanted -= count;
                busy = true;
            }

            if (count < 0 || (count < room && !hasHead))
            {
                _mayHaveBytes = _connection.Expect(wanted < MostExpected ? wanted : MostExpected);
                Ended = count < 0;
                return busy || Ended;
            }
        }

        _arbiter.HalfFrameAt = Arbiter.NoHalfFrame;
        _filled = 0;
        _mayHaveBytes = _connection.Expect(_frameBytes < MostExpected ? _frameBytes : MostExpected) || _head != null;
        _acksOwed++;
        SendAcks();
        _arbiter.Show(now);
        return true;
    }

    public void Close()
    {
        if (_filled > 0)
        {
            _arbiter.Drops.Count(Drop.PartialFrame);
        }

        _connection.Close();
    }

    private int TakeHead(byte[] head, int count)
    {
        int written = _sink.Write(_format, _filled, head, _headUsed, count);
        _headUsed += count;
        _headLeft -= count;
        _head = _headLeft == 0 ? null : head;
        return written;
    }

    // Acks that find no room are owed, never waited for: ffmpeg reads none. Nor does a failed send end the client,
    // whose last frames may still be there to read.
    private void SendAcks()
    {
        while (_acksOwed > 0 && !_sendFailed)
        {
            int count = _acksOwed < AcksPerSend ? (int)_acksOwed : AcksPerSend;
            while (_acksReady < count)
            {
                _acks[_acksReady++] = Ack;
            }

            int sent = _connection.Send(_acks, 0, count);
            if (sent <= 0)
            {
                _sendFailed = sent < 0;
                return;
            }

            _acksOwed -= sent;
        }
    }
}
