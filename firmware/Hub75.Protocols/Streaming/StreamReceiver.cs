using System.Collections;
using Hub75.Interop;
using Hub75.Protocols.Http;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Streaming;

/// <summary>The stream's port: one client streams, and newcomers wait for their turn or are turned away.</summary>
internal sealed class StreamReceiver
{
    public const int MaxWaiting = 3;
    public const int WaitMs = 3000;

    // In a crowd, a caller that has said nothing for this long gives its place to the next.
    private const int SilenceMs = 300;

    private readonly ArrayList _waiting = new();
    private readonly AcceptQueue _acceptQueue = new();
    private readonly Arbiter _arbiter;
    private HttpServer? _browsers;
    private StreamClient? _client;
    private PixelFormat _format;
    private int _frameBytes;
    private bool _hasCallers;

    public StreamReceiver(Arbiter arbiter)
    {
        _arbiter = arbiter;
    }

    /// <summary>Follows a new config. Clients stay if it still admits them and their frames still fit.</summary>
    /// <param name="browsers">Null to take requests for pixels.</param>
    public void Configure(PixelFormat format, bool sameFrames, HttpServer? browsers)
    {
        _format = format;
        _frameBytes = Pixels.ByteCount(format, _arbiter.Sink.PixelCount);
        _browsers = browsers;
        if (_client != null && !(sameFrames && _arbiter.Admits(_client.Address)))
        {
            CloseClient();
        }

        for (int i = _waiting.Count - 1; i >= 0; i--)
        {
            var client = (PendingClient)_waiting[i]!;
            if (!sameFrames || !_arbiter.Admits(client.Connection.Address) || (client.Kind == ClientKind.Browser && browsers == null))
            {
                Dismiss(i);
            }
        }
    }

    /// <summary>It has something to do soon even if nothing comes.</summary>
    public bool HasTimer;

    /// <summary>The first three octets of the hotspot's addresses, or a number that is none. Its guests may browse, and never stream.</summary>
    public int GuestNetwork = int.MaxValue;

    /// <summary>Reads on from the client that streams, if there is one. True if anything had come.</summary>
    public bool StepClient(long now)
    {
        if (_client == null)
        {
            return false;
        }

        bool displaced = _arbiter.Owner != Source.Tcp;
        bool busy = !displaced && _client.Step(now);
        if (displaced || _client.Ended)
        {
            CloseClient();
        }

        return busy;
    }

    /// <summary>Does what can be done without waiting. True if anything was.</summary>
    public bool Step(IListener? listener, long now)
    {
        bool busy = StepClient(now);
        HasTimer = _hasCallers || (listener != null && listener.HasPendingConnection());
        if (HasTimer)
        {
            bool calling = _acceptQueue.HasPendingConnection(listener, now);
            HasTimer = _hasCallers = calling || _waiting.Count > 0;
            for (int i = 0; i < _waiting.Count; i++)
            {
                if (Dispatch((PendingClient)_waiting[i]!, now))
                {
                    _waiting.RemoveAt(i--);
                    busy = true;
                }
            }

            busy |= calling && Admit(listener!, now);
        }

        HasTimer |= _client != null && _client.HasWork;
        return busy;
    }

    public void CloseAll()
    {
        CloseClient();
        while (_waiting.Count > 0)
        {
            Dismiss(0);
        }
    }

    // True if the newcomer waits no longer. It must first show that it streams, so silence and stray bytes displace nobody.
    private bool Dispatch(PendingClient client, long now)
    {
        client.Listen(_browsers != null, _frameBytes, now);
        bool streams = client.Kind == ClientKind.Streamer && _arbiter.IsFree(now) && client.Proves(_frameBytes, now);
        bool hasSentPixels = client.HeadCount > 0;
        if (client.Kind == ClientKind.Browser)
        {
            if (!_browsers!.Adopt(client, now))
            {
                return false;
            }

            _acceptQueue.Moved(now);
        }
        else if (client.Kind == ClientKind.Gone)
        {
            _arbiter.Drops.Count(Drop.PartialFrame, hasSentPixels ? 1 : 0);
            client.Connection.Close();
        }
        else if (streams && _arbiter.TryHandToStream(client.Connection.Address, now))
        {
            _client?.Close();
            _client = new StreamClient(client, _arbiter, _format);
            _acceptQueue.Moved(now);
        }
        else if (!_arbiter.IsFree(now) && _arbiter.LastFrameAt >= client.ArrivedAt + WaitMs)
        {
            _arbiter.Drops.Count(Drop.Busy, hasSentPixels ? 1 : 0);
            client.Connection.Close();
        }
        else
        {
            return false;
        }

        return true;
    }

    private bool Admit(IListener listener, long now)
    {
        if (_waiting.Count == MaxWaiting && !EvictSilent(now))
        {
            return false;
        }

        IConnection? connection = listener.Accept();
        if (connection == null)
        {
            return false;
        }

        bool isGuest = connection.Address >> 8 == GuestNetwork;
        if (isGuest ? _browsers != null : _arbiter.Admits(connection.Address))
        {
            _waiting.Add(new PendingClient(connection, _acceptQueue.Since, isGuest ? ClientKind.Browser : ClientKind.Unknown));
        }
        else
        {
            connection.Close();
        }

        return true;
    }

    private bool EvictSilent(long now)
    {
        for (int i = 0; i < _waiting.Count; i++)
        {
            var client = (PendingClient)_waiting[i]!;
            bool stalled = client.Kind == ClientKind.Streamer && _arbiter.IsFree(now) && now - client.HeardAt >= SilenceMs;
            if (stalled || (client.Kind == ClientKind.Unknown && now - client.ArrivedAt >= SilenceMs))
            {
                Dismiss(i);
                return true;
            }
        }

        return false;
    }

    private void CloseClient()
    {
        _client?.Close();
        _client = null;
        _arbiter.NoteStreamEnded();
    }

    private void Dismiss(int index)
    {
        ((PendingClient)_waiting[index]!).Connection.Close();
        _waiting.RemoveAt(index);
    }
}
