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

    // Of its first frame, a client must have sent this much, or all, before it displaces anybody or touches the frame.
    private const int ProofBytes = RequestLine.MaxBytes;

    // A whole frame that could still become a request line: its sender is waiting for the ack.
    private const int UndecidedFrameMs = 200;

    private readonly RequestLine _line = new();

    public PendingClient(IConnection connection, long arrivedAt, ClientKind kind = ClientKind.Unknown)
    {
        Kind = kind;
        Connection = connection;
        ArrivedAt = HeardAt = arrivedAt;
    }

    public IConnection Connection { get; }

    public long ArrivedAt { get; }

    public long HeardAt { get; private set; }

    public ClientKind Kind { get; private set; }

    public byte[] Head { get; private set; } = new byte[FirstRead];

    public int HeadCount { get; private set; }

    /// <summary>Reads on, until there is enough to tell a streamer from stray bytes. True once there is.</summary>
    public bool Proves(int frameBytes, long now)
    {
        int wanted = frameBytes < ProofBytes ? frameBytes : ProofBytes;
        while (HeadCount < wanted)
        {
            MakeRoom(wanted);
            int count = Connection.Receive(Head, HeadCount, Head.Length - HeadCount);
            if (count <= 0)
            {
                Kind = count < 0 ? ClientKind.Gone : Kind;
                return false;
            }

            HeadCount += count;
            HeardAt = now;
        }

        return true;
    }

    /// <summary>Reads no more than it takes to learn what the caller is.</summary>
    public void Listen(bool expectBrowsers, int frameBytes, long now)
    {
        while (Kind == ClientKind.Unknown)
        {
            MakeRoom(Head.Length * 4);
            int count = Connection.Receive(Head, HeadCount, Head.Length - HeadCount);
            if (count <= 0)
            {
                bool over = count < 0 || now - HeardAt >= UndecidedFrameMs;
                Kind = over && HeadCount >= frameBytes ? ClientKind.Streamer : count < 0 ? ClientKind.Gone : ClientKind.Unknown;
                return;
            }

            Match match = expectBrowsers ? Match.Undecided : Match.No;
            for (int i = 0; i < count && match == Match.Undecided; i++)
            {
                match = _line.Add(Head[HeadCount + i]);
            }

            HeadCount += count;
            HeardAt = now;

            // A line that is too long to be served is still no frame.
            Kind = match == Match.Yes || _line.TooLong ? ClientKind.Browser : match == Match.No ? ClientKind.Streamer : ClientKind.Unknown;
        }
    }

    private void MakeRoom(int bytes)
    {
        if (HeadCount == Head.Length)
        {
            byte[] larger = new byte[bytes];
            Array.Copy(Head, larger, HeadCount);
            Head = larger;
        }
    }
}
