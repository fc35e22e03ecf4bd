using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Hub75.Tests.Devices;

/// <summary>A loopback server that is no device: it notes each request's head, and gives all the same answer, or none.</summary>
internal sealed class ScriptedServer : IDisposable
{
    /// <summary>An address at which nothing listens: no free port is ever chosen this low.</summary>
    public const string Nobody = "127.0.0.1:1";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public ScriptedServer(string? answer)
    {
        _listener.Start();
        _ = answer is null ? Task.CompletedTask : Task.Run(() => ServeAsync(Encoding.Latin1.GetBytes(answer)));
    }

    public string Address => $"{_listener.LocalEndpoint}";

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public ConcurrentQueue<string> HeadLines { get; } = [];

    public static string Http(string status, string body, string header = "Server: test") =>
        $"HTTP/1.1 {status}\r\n{header}\r\nConnection: close\r\nContent-Length: {body.Length}\r\n\r\n{body}";

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync(byte[] answer)
    {
        while (true)
        {
            using TcpClient client = await _listener.AcceptTcpClientAsync();
            using var reader = new StreamReader(client.GetStream());
            while (await reader.ReadLineAsync() is { Length: > 0 } line)
            {
                HeadLines.Enqueue(line);
            }

            await client.GetStream().WriteAsync(answer);
            client.Client.Shutdown(SocketShutdown.Send);
            await reader.ReadToEndAsync();
        }
    }
}
