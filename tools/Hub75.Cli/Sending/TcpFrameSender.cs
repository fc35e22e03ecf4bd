using System.Net.Sockets;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Sending;

/// <summary>The client's side of the TCP stream: a frame's bytes out, one byte back.</summary>
/// <param name="timeout">The limit on one frame, connecting included. A device keeps a new client waiting for up to 3 s.</param>
internal sealed class TcpFrameSender(DeviceAddress address, TimeSpan? timeout = null) : IDisposable
{
    private const byte Ack = 0x01;

    private readonly byte[] _ack = new byte[1];
    private NetworkStream? _stream;

    /// <summary>Returns once the device has the frame. Connects first if need be, so it can be called again after a failure.</summary>
    /// <exception cref="NoAnswerException">The frame was not acknowledged.</exception>
    /// <exception cref="CommandException">What answered is no stream.</exception>
    public async Task SendAsync(ReadOnlyMemory<byte> frame, CancellationToken cancel = default)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(timeout ?? TimeSpan.FromSeconds(10));
        bool isNewConnection = _stream is null;
        bool isWritten = false;
        try
        {
            _stream ??= new NetworkStream(await address.ConnectAsync(limit.Token), ownsSocket: true);
            await _stream.WriteAsync(frame, limit.Token);
            isWritten = true;
            await _stream.ReadExactlyAsync(_ack, limit.Token);
        }
        catch (Exception e) when (e is IOException or SocketException or OperationCanceledException)
        {
            // The stream has no framing: after part of a frame, only a new connection starts at the first pixel.
            Dispose();
            cancel.ThrowIfCancellationRequested();
            string? reason = e switch
            {
                IOException when isNewConnection => "closed the connection without taking a frame: another sender may be streaming, or its inputs.allow may leave this computer out",
                OperationCanceledException when isNewConnection && isWritten => $"did not answer in time after a frame of {frame.Length} bytes: its own frames may be larger",
                _ => null,
            };
            throw reason is null ? NoAnswerException.From(address, e) : new NoAnswerException(address, reason, e);
        }

        if (_ack[0] != Ack)
        {
            Dispose();
            throw new CommandException($"{address} answered a frame with something other than an acknowledgement. With --size, give the stream's port, not the control port.");
        }
    }

    public void Dispose()
    {
        _stream?.Dispose();
        _stream = null;
    }
}
