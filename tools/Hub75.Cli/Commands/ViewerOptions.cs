using System.CommandLine;
using System.Net;
using Hub75.Simulator;
using Hub75.Simulator.Viewer;
using Hub75.Simulator.Web;

namespace Hub75.Cli.Commands;

/// <summary>Where a simulator's page is served, and for how long.</summary>
internal sealed class ViewerOptions
{
    private const int MostSeconds = 1_000_000;

    private readonly Option<int?> _port = PortOption("--viewer-port", "The page's port. By default, any free one.");

    private readonly Option<IPAddress> _listen = ListenOption("0.0.0.0 lets a phone see it. The device stays on loopback.");

    private readonly Option<double?> _seconds = new("--seconds")
    {
        Description = "Stop after this long. By default, run until Ctrl+C.",
        HelpName = "n",
        CustomParser = Parsers.Number<double>(0, MostSeconds),
    };

    public static Option<int?> PortOption(string name, string description) =>
        new(name) { Description = description, HelpName = "port", CustomParser = Parsers.Number(IPEndPoint.MinPort, IPEndPoint.MaxPort) };

    /// <param name="effect">What it is good for.</param>
    public static Option<IPAddress> ListenOption(string effect) => new("--listen")
    {
        Description = $"Serve the page on this address rather than on loopback: {effect}",
        HelpName = "address",
        CustomParser = Parsers.One(text => text.AsSpan().ContainsAny('.', ':') && IPAddress.TryParse(text, out IPAddress? address) ? address : null, "an IP address"),
    };

    public void AddTo(Command command)
    {
        command.Add(_port);
        command.Add(_listen);
        command.Add(_seconds);
    }

    /// <summary>Serves the page while <paramref name="work"/> runs, which is until the time is up or the user stops it.</summary>
    public async Task ServeAsync(ParseResult parsed, SimulatedDevice device, Func<Uri, CancellationToken, Task> work, CancellationToken cancel)
    {
        await using LocalWebHost viewer = await WallViewer.StartAsync(device, parsed.GetValue(_port) ?? 0, parsed.GetValue(_listen));
        Console.Error.WriteLine($"The wall is at {viewer.Address}");
        if (Console.IsOutputRedirected)
        {
            Console.WriteLine(viewer.Address);
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        if (parsed.GetValue(_seconds) is { } seconds)
        {
            stop.CancelAfter(TimeSpan.FromSeconds(seconds));
        }
        else
        {
            Console.Error.WriteLine("Ctrl+C stops it.");
        }

        try
        {
            await await Task.WhenAny(device.Running, work(viewer.Address, stop.Token));
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // This is the usual end.
        }
    }
}
