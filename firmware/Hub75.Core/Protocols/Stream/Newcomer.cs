using System;

namespace Hub75.Protocols;

internal enum Caller
{
    Unknown,
    Streamer,
    Browser,
    Gone,
}

/// <summary>A connection to the stream's port that does not own the display, and the first bytes that it sent.</summary>
internal sealed class Newcomer
{
    private const int FirstRead = 32;

    // A whole frame that could still become a request line: its sender is waiting for the ack.
    private const int UndecidedFrameMs = 200;

    private readonly RequestLine _line = new();
    private long _heardAt;

    public Newcomer(IConnection connection, long arrivedAt)
    {
        Connection = connection;
        ArrivedAt = arrivedAt;
    }

    public IConnection Connection { get; }

    public long ArrivedAt { get; }

    public Caller Kind { get; private set; }

    public byte[] Head { get; private set; } = new byte[FirstRead];

    public int HeadCount { get; private set; }

    /// <summary>Reads no more than it takes to learn what the caller is.</summary>
    public void Listen(bool expectBrowsers, int frameBytes, long now)
    {
        while (Kind == Caller.Unknown)
        {
            MakeRoom();
            int count = Connection.Receive(Head, HeadCount, Head.Length - HeadCount);
            if (count <= 0)
            {
                bool over = count < 0 || now - _heardAt >= UndecidedFrameMs;
                Kind = over && HeadCount >= frameBytes ? Caller.Streamer : count < 0 ? Caller.Gone : Caller.Unknown;
                return;
            }

            Match match = expectBrowsers ? Match.Undecided : Match.No;
            for (int i = 0; i < count && match == Match.Undecided; i++)
            {
                match = _line.Add(Head[HeadCount + i]);
            }

            HeadCount += count;
            _heardAt = now;
            Kind = match == Match.Yes ? Caller.Browser : match == Match.No ? Caller.Streamer : Caller.Unknown;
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
