using System.Collections;
using Hub75.Protocols.Streaming;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Http;

/// <summary>A few HTTP connections at once, with one request on each. Further callers queue in the TCP stack.</summary>
internal sealed class HttpServer
{
    public const int MaxConnections = 4;

    // In a crowd, a caller that has wasted its place for this long gives it to the next.
    private const int SilenceMs = 500;

    private readonly ArrayList _exchanges = new();
    private readonly AcceptQueue _acceptQueue = new();
    private readonly IHttpHandler _handler;

    public HttpServer(IHttpHandler handler)
    {
        _handler = handler;
    }

    /// <summary>It has something to do soon even if nothing comes.</summary>
    public bool HasTimer => _exchanges.Count > 0;

    /// <summary>Takes over a browser from the stream's port. False if there is no room for it yet.</summary>
    public bool Adopt(PendingClient browser, long now)
    {
        if (!MakeRoom(now))
        {
            return false;
        }

        var exchange = new HttpExchange(browser.Connection, _handler, true, browser.ArrivedAt, now);
        _exchanges.Add(exchange);
        exchange.Feed(browser.Head, browser.HeadCount, now);
        return true;
    }

    /// <summary>Does what can be done without waiting. True if anything was.</summary>
    public bool Step(IListener? listener, byte[] scratch, long now)
    {
        bool busy = false;
        for (int i = 0; i < _exchanges.Count; i++)
        {
            var exchange = (HttpExchange)_exchanges[i]!;
            busy |= exchange.Step(scratch, now);
            if (exchange.Closed)
            {
                _exchanges.RemoveAt(i--);
            }

            if (exchange.Closed && exchange.Served)
            {
                _acceptQueue.Moved(now);
            }
        }

        IConnection? connection = _acceptQueue.HasPendingConnection(listener, now) && MakeRoom(now) ? listener!.Accept() : null;
        if (connection != null)
        {
            _exchanges.Add(new HttpExchange(connection, _handler, false, _acceptQueue.Since, now));
        }

        return busy || connection != null;
    }

    public void CloseAll()
    {
        foreach (HttpExchange exchange in _exchanges)
        {
            exchange.Close();
        }

        _exchanges.Clear();
    }

    private bool MakeRoom(long now)
    {
        for (int i = 0; i < _exchanges.Count && _exchanges.Count == MaxConnections; i++)
        {
            var exchange = (HttpExchange)_exchanges[i]!;
            if (exchange.WastedMs(now) >= SilenceMs)
            {
                exchange.Close();
                _exchanges.RemoveAt(i);
            }
        }

        return _exchanges.Count < MaxConnections;
    }
}
