using System;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Http;

/// <summary>One connection's request and response, advanced a little at each step so that frames keep flowing.</summary>
internal sealed class HttpExchange
{
    /// <summary>The time allowed for sending a request, and again for taking the response.</summary>
    public const int TimeLimitMs = 5000;

    // Heads are parsed byte by byte, which is slow on a board.
    private const int HeadBytesPerStep = 256;

    // Closing with bytes unread would reset the connection, and the client might never see why it was refused.
    private const int DrainQuietMs = 250;

    private readonly IConnection _connection;
    private readonly IHttpHandler _handler;
    private readonly HttpReader _reader;
    private readonly long _arrivedAt;
    private HttpResponse? _response;
    private byte[]? _head;
    private int _sent;
    private int _unsent;
    private bool _continued;
    private bool _awaitsAnswer;
    private long _deadline;
    private long _activeAt;

    public HttpExchange(IConnection connection, IHttpHandler handler, bool onStreamPort, long arrivedAt, long now)
    {
        _connection = connection;
        _handler = handler;
        _reader = new HttpReader(handler, onStreamPort);
        _reader.Request.Peer = connection.Address;
        _deadline = now + TimeLimitMs;
        _arrivedAt = arrivedAt;
    }

    public bool Closed { get; private set; }

    /// <summary>A whole request has come and been answered.</summary>
    public bool Served => _response != null && _reader.Complete && _unsent == 0;

    /// <summary>
    /// For how long the caller has held its place to no purpose: with no proper request, or taking none of its reply.
    /// Only a change has a body that is worth waiting for.
    /// </summary>
    public long WastedMs(long now) =>
        _reader.Complete ? (_response == null ? 0 : now - _activeAt)
        : _response == null && _reader.InBody && !_reader.Request.Reads ? 0
        : now - _arrivedAt;

    /// <summary>Takes bytes of the request, which the next step answers if they complete it.</summary>
    public void Feed(byte[] bytes, int count, long now)
    {
        try
        {
            _reader.Feed(bytes, count);
            _awaitsAnswer = _reader.Refusal == null && _reader.Complete;
            if (_reader.Refusal != null)
            {
                Respond(_reader.Refusal, now);
            }
        }
        catch (OutOfMemoryException)
        {
            Respond(HttpResponse.ShortOfMemory(), now);
        }

        if (_response == null && _reader.AwaitsContinue && !_continued)
        {
            _continued = true;
            byte[] goOn = Wire.Ascii("HTTP/1.1 100 Continue\r\n\r\n");
            _connection.Send(goOn, 0, goOn.Length);
        }
    }

    /// <summary>True if anything was read or written.</summary>
    public bool Step(byte[] scratch, long now)
    {
        bool busy = _response == null ? _awaitsAnswer || Read(scratch, now) : _unsent == 0 && Drain(scratch, now);

        // Here and not further in, as each open call takes 200 bytes of the heap while the answer needs the most.
        try
        {
            if (_awaitsAnswer)
            {
                _awaitsAnswer = false;
                Respond(_handler.Answer(_reader.Request, now), now);
            }
        }
        catch (OutOfMemoryException)
        {
            Respond(HttpResponse.ShortOfMemory(), now);
        }

        if (!Closed && now >= _deadline && _response == null)
        {
            Respond(HttpResponse.Error(408, "The request took too long to arrive."), now);
        }

        while (_unsent > 0 && !Closed && Write(scratch, now))
        {
            busy = true;
        }

        return busy;
    }

    public void Close()
    {
        if (!Closed)
        {
            Closed = true;
            _connection.Close();
            ReleaseBody();
        }
    }

    private bool Read(byte[] scratch, long now)
    {
        int count = _connection.Receive(scratch, 0, _reader.InBody ? scratch.Length : HeadBytesPerStep);
        if (count < 0)
        {
            Close();
        }
        else if (count > 0)
        {
            // A body that is too large for the heap may take as long as it keeps coming.
            _deadline = _reader.Request.Sink != null ? now + TimeLimitMs : _deadline;
            Feed(scratch, count, now);
            Pause.Now();
        }

        return count != 0;
    }

    private void ReleaseBody()
    {
        _reader.Request.Body = new byte[0];
        _reader.Request.Sink?.Close();
        _reader.Request.Sink = null;
    }

    private void Respond(HttpResponse response, long now)
    {
        ReleaseBody();
        _response = response;
        _head = response.Head();
        _unsent = _head.Length + (_reader.Request.Method == "HEAD" ? 0 : response.Length);
        _activeAt = now;
        _deadline = now + TimeLimitMs;
        if (response.HangsUp)
        {
            Close();
        }
    }

    private int SendPiece(byte[] scratch)
    {
        IBodySource? source = _response!.Source;
        if (_head != null || source == null)
        {
            byte[] bytes = _head ?? _response.Body;
            return _connection.Send(bytes, _sent, bytes.Length - _sent);
        }

        source.Read(_sent, scratch);
        return _connection.Send(scratch, 0, _unsent < scratch.Length ? _unsent : scratch.Length);
    }

    private bool Write(byte[] scratch, long now)
    {
        Pause.Now();
        int count = SendPiece(scratch);
        if (count <= 0)
        {
            if (count < 0 || now >= _deadline)
            {
                Close();
            }

            return false;
        }

        _sent += count;
        _unsent -= count;
        _activeAt = now;
        if (_head != null && _sent == _head.Length)
        {
            _head = null;
            _sent = 0;
        }

        if (_unsent == 0 && _reader.Complete)
        {
            Close();
        }

        return true;
    }

    private bool Drain(byte[] scratch, long now)
    {
        int count = _connection.Receive(scratch, 0, scratch.Length);
        _activeAt = count > 0 ? now : _activeAt;
        if (count < 0 || now - _activeAt >= DrainQuietMs || now >= _deadline)
        {
            Close();
        }

        return count != 0;
    }
}
