using System;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Streaming;

/// <summary>The TCP client that owns the display: cuts its bytes into frames and acknowledges each.</summary>
internal sealed class StreamClient
{
    private const byte Ack = 0x01;
    private const int AcksPerSend = 64;

    private readonly byte[] _acks = new byte[AcksPerSend];
    private readonly PendingClient _caller;
    private readonly IConnection _connection;
    private readonly Arbiter _arbiter;
    private readonly PixelFormat _format;
    private readonly int _frameBytes;
    private byte[]? _frame;
    private int _headUsed;
    private int _filled;
    private long _acksOwed;
    private bool _sendFailed;

    public StreamClient(PendingClient caller, Arbiter arbiter, PixelFormat format)
    {
        _caller = caller;
        _connection = caller.Connection;
        _arbiter = arbiter;
        _format = format;
        _frameBytes = Pixels.ByteCount(format, arbiter.Sink.PixelCount);
        for (int i = 0; i < AcksPerSend; i++)
        {
            _acks[i] = Ack;
        }
    }

    public int Address => _connection.Address;

    public bool Ended { get; private set; }

    /// <summary>Reads what has come, up to the end of one frame. True if anything had.</summary>
    public bool Step(long now)
    {
        SendAcks();
        byte[]? frame = _arbiter.Edit(_format);
        if (frame == null || (_filled > 0 && frame != _frame))
        {
            // There is no memory for a frame, or the start of this one went with the memory that it was in.
            Ended = true;
            return true;
        }

        _frame = frame;
        int before = _filled;
        while (_filled < _frameBytes)
        {
            int count = Read(frame);
            if (count <= 0)
            {
                Ended = count < 0;
                return Ended || _filled > before;
            }

            _filled += count;
            _arbiter.Sink.Touch();
        }

        _filled = 0;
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

    private int Read(byte[] frame)
    {
        int wanted = _frameBytes - _filled;
        int held = _caller.HeadCount - _headUsed;
        if (held == 0)
        {
            return _connection.Receive(frame, _filled, wanted);
        }

        int count = held < wanted ? held : wanted;
        Array.Copy(_caller.Head, _headUsed, frame, _filled, count);
        _headUsed += count;
        return count;
    }

    // Acks that find no room are owed, never waited for: ffmpeg reads none. Nor does a failed send end the client,
    // whose last frames may still be there to read.
    private void SendAcks()
    {
        while (_acksOwed > 0 && !_sendFailed)
        {
            int sent = _connection.Send(_acks, 0, _acksOwed < AcksPerSend ? (int)_acksOwed : AcksPerSend);
            if (sent <= 0)
            {
                _sendFailed = sent < 0;
                return;
            }

            _acksOwed -= sent;
        }
    }
}
