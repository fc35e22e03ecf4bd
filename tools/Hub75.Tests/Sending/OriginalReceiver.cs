using System.Net;
using System.Net.Sockets;

namespace Hub75.Tests.Sending;

/// <summary>The original 12bpp receiver's side of the wire, a step at a time: no greeting and no control API.</summary>
internal sealed class OriginalReceiver : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(1));
    private TcpClient? _client;

    public OriginalReceiver() => _listener.Start();

    public string Address => $"{_listener.LocalEndpoint}";

    /// <summary>Reads a frame, or part of one, and does not acknowledge it.</summary>
    public async Task<byte[]> ReadAsync(int count)
    {
        _client ??= await _listener.AcceptTcpClientAsync(_patience.Token);
        byte[] bytes = new byte[count];
        await _client.GetStream().ReadExactlyAsync(bytes, _patience.Token);
        return bytes;
    }

    public async Task<byte[]> TakeFrameAsync(int count = 768)
    {
        byte[] frame = await ReadAsync(count);
        Assert.True(_client.Available == 0, "The client did not wait for the acknowledgement.");
        _client.Client.Send([1]);
        return frame;
    }

    public void HangUp()
    {
        _client?.Dispose();
        _client = null;
    }

    public void Dispose()
    {
        _listener.Dispose();
        HangUp();
        _patience.Dispose();
    }
}
