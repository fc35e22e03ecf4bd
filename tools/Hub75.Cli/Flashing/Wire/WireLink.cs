using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Hub75.Cli.Flashing.Wire;

/// <summary>Sorts what a board sends into packets and the lines of its log, which share the port.</summary>
internal sealed class WireLink(ISerialPort port, CancellationToken cancel)
{
    private const int LongestLine = 500;
    private const int MostLines = 500;

    private readonly List<byte> _received = [];
    private readonly List<byte> _line = [];
    private readonly Queue<string> _lines = new();

    // nanoCLR may lose its place and take this field for a command. No command has so high a number.
    private ushort _sequence = 0x1000;

    /// <summary>The latest lines that <see cref="ReadLine"/> has not taken.</summary>
    public IReadOnlyCollection<string> Lines => _lines;

    /// <summary>Null if no reply comes in that time.</summary>
    public WirePacket? Ask(WireCommand command, byte[] payload, TimeSpan patience)
    {
        cancel.ThrowIfCancellationRequested();
        ushort sequence = Send(command, payload);
        return WaitFor(packet => packet.IsReply && packet.Command == command && packet.AnswersSequence == sequence, patience);
    }

    public ushort Send(WireCommand command, byte[] payload)
    {
        port.Write(WirePacket.Request(command, ++_sequence, payload));
        return _sequence;
    }

    public WirePacket? WaitFor(Func<WirePacket, bool> isWanted, TimeSpan patience)
    {
        WirePacket? wanted = null;
        Listen(() => (wanted = TakePacket(isWanted)) is not null, patience);
        return wanted;
    }

    /// <summary>Null if none comes in that time.</summary>
    public string? ReadLine(TimeSpan patience)
    {
        Listen(() => TakePacket(_ => false) is null && _lines.Count > 0, patience);
        return _lines.TryDequeue(out string? line) ? line : null;
    }

    public void ForgetLines() => _lines.Clear();

    private void Listen(Func<bool> isDone, TimeSpan patience)
    {
        long start = Stopwatch.GetTimestamp();
        for (bool hasTime = true; !isDone();)
        {
            cancel.ThrowIfCancellationRequested();
            TimeSpan left = patience - Stopwatch.GetElapsedTime(start);
            byte[] bytes = hasTime ? port.Read(left) : [];
            if (bytes.Length == 0)
            {
                // Half a packet would swallow the next one.
                _received.Clear();
                return;
            }

            _received.AddRange(bytes);
            hasTime = left > TimeSpan.Zero;
        }
    }

    /// <summary>Goes through what has arrived, as far as a packet that is wanted. Others are dropped.</summary>
    private WirePacket? TakePacket(Func<WirePacket, bool> isWanted)
    {
        while (TakeText() && WirePacket.Read(CollectionsMarshal.AsSpan(_received), out WirePacket? packet) is > 0 and int used)
        {
            _received.RemoveRange(0, used);
            if (packet is not null && isWanted(packet))
            {
                return packet;
            }
        }

        return null;
    }

    /// <summary>Takes the bytes before the next packet, or before what may be the start of one. False if that is all of them.</summary>
    private bool TakeText()
    {
        ReadOnlySpan<byte> rest = CollectionsMarshal.AsSpan(_received);
        for (; !rest.IsEmpty && !rest.StartsWith(WirePacket.Mark) && !WirePacket.Mark.StartsWith(rest); rest = rest[1..])
        {
            AddToLine(rest[0]);
        }

        _received.RemoveRange(0, _received.Count - rest.Length);
        return _received.Count > 0;
    }

    private void AddToLine(byte value)
    {
        if (value != '\n' && _line.Count < LongestLine)
        {
            _line.Add(value);
            return;
        }

        _lines.Enqueue(Encoding.UTF8.GetString([.. _line]).Trim());
        _line.Clear();
        if (_lines.Count > MostLines)
        {
            _lines.Dequeue();
        }
    }
}
