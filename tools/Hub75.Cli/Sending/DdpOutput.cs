using System.Diagnostics;
using System.Drawing;
using System.Net.Sockets;
using Hub75.Cli.Devices;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>Sends each controller its part of a canvas, and only then tells them all to show it.</summary>
/// <param name="gap">The least time between two packets to one controller.</param>
internal sealed class DdpOutput(Receiver[] receivers, Canvas canvas, TimeSpan gap, TextWriter log) : IOutput
{
    private readonly Socket?[] _sockets = new Socket?[receivers.Length];
    private readonly HashSet<int> _reported = [];
    private readonly ReceiverWatch _watch = new(receivers);
    private bool _hasStarted;
    private long _sentAt;

    public Size Size => canvas.Size;

    public bool IsOutdated => _watch.HasChanged;

    private bool IsSplit => receivers.Length > 1;

    public async Task SendAsync(Picture picture, CancellationToken cancel)
    {
        if (!_hasStarted)
        {
            await StartAsync(cancel);
        }

        byte[][][] packets = [.. receivers.Select((receiver, i) => Ddp.Packets(picture.Crop(canvas.Parts[i]).Rgb24, receiver.FirstOffset, push: !IsSplit).ToArray())];

        // Taking the controllers in turn spreads out the burst that each must queue.
        for (int round = 0; round < packets.Max(part => part.Length); round++)
        {
            SendToEach(i => packets[i].ElementAtOrDefault(round), cancel);
        }

        if (IsSplit)
        {
            SendToEach(_ => Ddp.PushOnly, cancel);
        }

        _hasStarted = true;
    }

    public override string ToString() => $"{Size.ToText()} over DDP to " + string.Join(
        ", ", receivers.Zip(canvas.Parts, (receiver, part) => IsSplit ? $"{receiver.Address}@{part.X},{part.Y}" : $"{receiver.Address}"));

    public void Dispose()
    {
        _watch.Dispose();
        Array.ForEach(_sockets, socket => socket?.Dispose());
    }

    private async Task StartAsync(CancellationToken cancel)
    {
        for (int i = 0; i < receivers.Length; i++)
        {
            Socket socket = _sockets[i] = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
            try
            {
                socket.Connect(await receivers[i].Address.ResolveAsync(cancel));
            }
            catch (SocketException e)
            {
                throw NoAnswerException.From(receivers[i].Address, e);
            }
        }

        // A display holds data back only from a sender that it has seen push.
        if (IsSplit)
        {
            SendToEach(_ => Ddp.PushOnly, cancel);
        }
    }

    private void SendToEach(Func<int, byte[]?> packetFor, CancellationToken cancel)
    {
        // No timer is fine enough for this: on Windows the shortest sleep is 15 ms.
        while (Stopwatch.GetElapsedTime(_sentAt) < gap)
        {
            cancel.ThrowIfCancellationRequested();
            Thread.Yield();
        }

        for (int i = 0; i < receivers.Length; i++)
        {
            if (packetFor(i) is byte[] packet)
            {
                Send(i, packet);
            }
        }

        _sentAt = Stopwatch.GetTimestamp();
    }

    private void Send(int receiver, byte[] packet)
    {
        try
        {
            _sockets[receiver]!.Send(packet);
        }
        catch (SocketException e) when (!_hasStarted)
        {
            throw NoAnswerException.From(receivers[receiver].Address, e);
        }
        catch (SocketException e)
        {
            // One controller's restart must not stop the rest of the wall, and it needs no reconnecting afterwards.
            if (_reported.Add(receiver))
            {
                log.WriteLine($"warning: {NoAnswerException.From(receivers[receiver].Address, e).Message} Sending on.");
            }
        }
    }
}
