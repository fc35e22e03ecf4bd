using System;
using Hub75.Protocols.Http;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Streaming;

internal enum ClientKind
{
    Unknown,
    Streamer,
    Browser,
    Gone,
}

/// <summary>A connection to the stream's port that does not own the display, and the first bytes that it sent.</summary>
internal sealed class PendingClient
{
    private const int FirstRead = 32;

    // A whole frame that could still become a request line: its sender is waiting for the ack.
    private const int UndecidedFrameMs = 200;

    private readonly RequestLine _line = new();
    private long _heardAt;

    public PendingClient(IConnection connection, long arrivedAt)
    {
        Connection = connection;
        ArrivedAt = arrivedAt;
    }

    public IConnection Connection { get; }

    public long ArrivedAt { get; }

    public ClientKind Kind { get; private set; }

    public byte[] Head { get; private set; } = new byte[FirstRead];

    public int HeadCount { get; private set; }

    /// <summary>Reads no more than it takes to learn what the caller is.</summary>
    public void Listen(bool expectBrowsers, int frameBytes, long now)
    {
        while (Kind == ClientKind.Unknown)
        {
            MakeRoom();
            int count = Connection.Receive(Head, HeadCount, Head.Length - HeadCount);
            if (count <= 0)
            {
                bool over = count < 0 || now - _heardAt >= UndecidedFrameMs;
                Kind = over && HeadCount >= frameBytes ? ClientKind.Streamer : count < 0 ? ClientKind.Gone : ClientKind.Unknown;
                return;
            }

            Match match = expectBrowsers ? Match.Undecided : Match.No;
            for (int i = 0; i < count && match == Match.Undecided; i++)
            {
                match = _line.Add(Head[HeadCount + i]);
            }

            HeadCount += count;
            _heardAt = now;
            Kind = match == Match.Yes ? ClientKind.Browser : match == Match.No ? ClientKind.Streamer : ClientKind.Unknown;
        }
    }

    private void MakeRoom()
    {
        if (HeadCount == Head.Length)
        {
            byte[] larger = new byte[Head.Length * 4];
            Array.Copy(Head, larger, HeadCount);
            Head = larger;
        }
    }
}
