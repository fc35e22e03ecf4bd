using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Hub75.Tests.Standalone;

/// <summary>A broker of this test's own on loopback, with one user, and its own clients to play Home Assistant.</summary>
internal sealed class Mosquitto : IDisposable
{
    public const string User = "wäll";
    public const string Password = "s3cret pass";

    private readonly TempFolder _folder = new();
    private Process _broker;

    public Mosquitto()
    {
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            Port = ((IPEndPoint)free.LocalEndpoint).Port;
        }

        Programs.Run("mosquitto_passwd", "-c", "-b", _folder.PathOf("users"), User, Password).Succeeded();
        _folder.Write("conf", $"listener {Port} 127.0.0.1\nuser {Environment.UserName}\npassword_file {_folder.PathOf("users")}\nlog_type information\n");
        Start();
    }

    public int Port { get; }

    private string[] Login => ["-h", "127.0.0.1", "-p", $"{Port}", "-u", User, "-P", Password];

    public void Publish(string topic, string payload) => Programs.Run("mosquitto_pub", [.. Login, "-t", topic, "-m", payload]).Succeeded();

    /// <summary>The retained message, or else the next.</summary>
    public string Read(string topic) => Programs.Run("mosquitto_sub", [.. Login, "-t", topic, "-C", "1", "-W", "60", "-N"]).Succeeded().Output;

    /// <summary>It forgets all that was retained.</summary>
    public void Restart()
    {
        Stop();
        Start();
    }

    public void Dispose()
    {
        Stop();
        _folder.Dispose();
    }

    private void Start()
    {
        // Debian keeps it outside a user's PATH.
        _broker = Programs.Start(Programs.Find("mosquitto") ?? "/usr/sbin/mosquitto", "-c", _folder.PathOf("conf"));
        while (!(_broker.StandardError.ReadLine() ?? throw new IOException("mosquitto did not start.")).EndsWith("running", StringComparison.Ordinal))
        {
        }
    }

    private void Stop()
    {
        _broker.Kill();
        _broker.WaitForExit();
        _broker.Dispose();
    }
}
