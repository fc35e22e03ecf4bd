using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Streaming;

/// <summary>The TCP client that owns the display: cuts its bytes into frames and acknowledges each.</summary>
internal sealed class StreamClient
{
    private const byte Ack = 0x01;
    private const int AcksPerSend = 64;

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
    private bool _hasRead;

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

    public bool Ended { get; private set; }

    /// <summary>It has acks in hand, or has yet to read its socket: no wait will tell of either.</summary>
    public bool HasWork => !_hasRead || (_acksOwed > 0 && !_sendFailed);

    /// <summary>Reads what has come, up to the end of one frame. True if anything had.</summary>
    public bool Step(byte[] buffer, long now)
    {
        if (_acksOwed > 0)
        {
            SendAcks();
        }

        int wanted = _frameBytes - _filled;
        _hasRead = _head == null;
        int count = _hasRead ? _connection.Receive(buffer, 0, wanted < buffer.Length ? wanted : buffer.Length) : _headLeft < wanted ? _headLeft : wanted;
        if (count <= 0)
        {
            Ended = count < 0;
            return Ended;
        }

        if (_filled == 0)
        {
            _sink.BeginWrite(_format);
        }

        if (_head == null)
        {
            _sink.Write(_filled, buffer, 0, count);
        }
        else
        {
            TakeHead(_head, count);
        }

        _filled = count == wanted ? 0 : _filled + count;
        wanted = _frameBytes - _filled;
        _connection.Expect(wanted < buffer.Length ? wanted : buffer.Length);
        if (_filled == 0)
        {
            _acksOwed++;
            SendAcks();
            _arbiter.Show(now);
        }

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

    private void TakeHead(byte[] head, int count)
    {
        _sink.Write(_filled, head, _headUsed, count);
        _headUsed += count;
        _headLeft -= count;
        _head = _headLeft == 0 ? null : head;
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
