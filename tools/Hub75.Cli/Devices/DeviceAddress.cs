using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Hub75.Cli.Devices;

/// <summary>A host name or IPv4 address, and a port. Devices have no IPv6.</summary>
internal sealed partial record DeviceAddress(string Host, int Port)
{
    public const string Form = "HOST or HOST:PORT, such as 192.168.1.50 or hub75.local:8080";

    /// <summary>Reads HOST, HOST:PORT, or either as it stands in a browser's address bar. Null if it is none of them.</summary>
    public static DeviceAddress? TryParse(string text, int defaultPort)
    {
        Match match = Syntax().Match(text);
        string host = match.Groups["host"].Value;
        int port = match.Groups["port"].Success ? int.Parse(match.Groups["port"].Value, CultureInfo.InvariantCulture) : defaultPort;

        // The system reads "128" and "192.168.1" as addresses, of hosts that the user never meant.
        bool isHost = host.All(c => c is '.' || char.IsAsciiDigit(c))
            ? IPAddress.TryParse(host, out IPAddress? address) && address.ToString() == host && !address.Equals(IPAddress.Any)
            : Uri.CheckHostName(host) == UriHostNameType.Dns;
        return isHost && port is > 0 and <= IPEndPoint.MaxPort ? new DeviceAddress(host, port) : null;
    }

    /// <summary>Reads an address as <see cref="TryParse"/> does.</summary>
    /// <exception cref="CommandException">The text is no address.</exception>
    public static DeviceAddress Parse(string text, int defaultPort) =>
        TryParse(text, defaultPort) ?? throw new CommandException($"'{text}' is not an address. Write {Form}.");

    public async Task<IPEndPoint> ResolveAsync(CancellationToken cancel) =>
        await Dns.GetHostAddressesAsync(Host, AddressFamily.InterNetwork, cancel) is [IPAddress first, ..]
            ? new IPEndPoint(first, Port)
            : throw new SocketException((int)SocketError.HostNotFound);

    /// <summary>Opens a TCP connection. Trying IPv6 first would cost seconds with "localhost" and ".local" names.</summary>
    public async Task<Socket> ConnectAsync(CancellationToken cancel)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(await ResolveAsync(cancel), cancel);
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public override string ToString() => $"{Host}:{Port}";

    [GeneratedRegex(@"\A(http://)?(?<host>[a-z0-9._-]{1,253})(:(?<port>[0-9]{1,5}))?/?\z", RegexOptions.IgnoreCase)]
    private static partial Regex Syntax();
}
