using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Hub75.Simulator.Web;

/// <summary>
/// A small web server for a page on the user's own computer. It refuses other sites' pages, and its content security
/// policy allows no inline script or style.
/// </summary>
public sealed class LocalWebHost : IAsyncDisposable
{
    private const int MostRequestBytes = 1 << 20;
    private const int MostConnections = 100;

    private readonly WebApplication _app;

    private LocalWebHost(WebApplication app, Uri address) => (_app, Address) = (app, address);

    /// <summary>The page's address for a browser on this computer, ending in a slash.</summary>
    public Uri Address { get; }

    /// <param name="port">0 for any free port.</param>
    /// <param name="addRoutes">Adds the routes.</param>
    /// <param name="listenOn">By default, loopback.</param>
    /// <exception cref="IOException">The port cannot be had. The message is meant for users.</exception>
    public static async Task<LocalWebHost> StartAsync(int port, Action<WebApplication> addRoutes, IPAddress? listenOn = null)
    {
        listenOn ??= IPAddress.Loopback;

        // The empty builder reads no settings from the environment or the working folder.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = MostRequestBytes;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
            kestrel.Listen(listenOn, port);
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CallersLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));

        WebApplication app = builder.Build();
        app.Use(SameOriginGuard.Invoke);
        addRoutes(app);
        try
        {
            await app.StartAsync();
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            await app.DisposeAsync();
            throw new IOException($"The page cannot be served on {listenOn} port {port}: {WhyNot(e)}", e);
        }

        bool everywhere = listenOn.Equals(IPAddress.Any) || listenOn.Equals(IPAddress.IPv6Any);
        var reached = new IPEndPoint(everywhere ? IPAddress.Loopback : listenOn, new Uri(app.Urls.Single()).Port);
        return new LocalWebHost(app, new Uri($"http://{reached}/"));
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static string WhyNot(Exception failure) => (failure.GetBaseException() as SocketException)?.SocketErrorCode switch
    {
        SocketError.AddressAlreadyInUse => "it is already in use.",
        SocketError.AccessDenied => "the system reserves it (ports below 1024 usually need an administrator).",
        SocketError.AddressNotAvailable => "this computer has no such address.",
        _ => failure.GetBaseException().Message,
    };

    /// <summary>Leaves Ctrl+C and SIGTERM to the command that started the host.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
