using System.Diagnostics;
using System.Globalization;
using System.Net;
using Hub75.Simulator.Output;
using Hub75.Simulator.Panels;
using Hub75.Simulator.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Hub75.Simulator.Viewer;

/// <summary>Serves a simulated device's wall: a live page, a picture and a waveform.</summary>
public static class WallViewer
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(8);

    /// <inheritdoc cref="LocalWebHost.StartAsync"/>
    public static Task<LocalWebHost> StartAsync(SimulatedDevice device, int port = 0, IPAddress? listenOn = null) => LocalWebHost.StartAsync(
        port,
        routes =>
        {
            routes.MapEmbeddedPage(typeof(WallViewer).Assembly, "viewer/");
            routes.MapGet("/wall.png", context => Picture(device.Look().Light, context.Request.Query["scale"]).ExecuteAsync(context));
            routes.MapGet("/wave.vcd", context => Waveform(device.Look(), context));
            routes.MapGet("/wall.json", context => context.Response.WriteAsJsonAsync(Facts(device)));
            routes.MapGet("/wall.rgba", context => NextLight(device, context));
        },
        listenOn);

    private static IResult Picture(WallLight light, string? scale)
    {
        int most = WallPicture.MaxScale(light);
        return scale is null ? Results.Bytes(WallPicture.Png(light), "image/png")
            : int.TryParse(scale, CultureInfo.InvariantCulture, out int cell) && cell >= 1 && cell <= most ? Results.Bytes(WallPicture.Png(light, cell), "image/png")
            : Results.Text($"For this wall, scale is a whole number from 1 to {most}.\n", statusCode: StatusCodes.Status400BadRequest);
    }

    private static Task Waveform(WallSnapshot snapshot, HttpContext context)
    {
        if (snapshot.Trace is null)
        {
            return Results.Text("The scan is stopped, so there is no waveform.\n", statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(context);
        }

        // A large wall's dump is tens of megabytes, so it is written as it is made.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        context.Response.ContentType = "text/plain";
        return Task.Factory.StartNew(
            () => Vcd.Write(snapshot.Trace, context.Response.Body), context.RequestAborted, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private static object Facts(SimulatedDevice simulated)
    {
        WallSnapshot snapshot = simulated.Glance();
        PhysicalWall wall = snapshot.Wall;
        return new
        {
            simulated.Device.Config.Network.Name,
            wall.Width,
            wall.Height,
            Panels = wall.Chain.Select(place => new { place.X, place.Y, wall.SizeOf(place).Width, wall.SizeOf(place).Height, place.Rotation }),
            RefreshHz = snapshot.Trace is null ? 0 : PinMeasures.Of(snapshot.Trace).RefreshHz,
            Duty = snapshot.WhiteDuty,
            simulated.Device.StreamPort,
            simulated.Device.Fps,
        };
    }

    /// <summary>The page's feed: the light once it is no longer version "after", or an empty reply if it stays so.</summary>
    private static async Task NextLight(SimulatedDevice device, HttpContext context)
    {
        string? seen = context.Request.Query["after"];
        var waited = Stopwatch.StartNew();
        string version;
        while ((version = device.Changes.ToString(CultureInfo.InvariantCulture)) == seen && waited.Elapsed < LongestWait)
        {
            await Task.Delay(LookEvery, context.RequestAborted);
        }

        context.Response.Headers["Wall-Version"] = version;
        if (version != seen)
        {
            WallSnapshot snapshot = device.Glance();
            context.Response.Headers["Wall-Width"] = snapshot.Light.Width.ToString(CultureInfo.InvariantCulture);
            await Results.Bytes(Rgba(snapshot.Light, Dimming(device, snapshot))).ExecuteAsync(context);
        }
    }

    /// <summary>
    /// Unlike a picture, the page is as dim as the wall is, so a change of brightness shows. Identify's probes, which are one-bit
    /// trials, are left bright: 1 % of an LED's light is plain to see, and 1 % of a screen's is not.
    /// </summary>
    private static double Dimming(SimulatedDevice simulated, WallSnapshot snapshot) =>
        simulated.Device is { ConfigOrigin: "trial", Config.Display.Depth: 1 } ? 1 : WallLight.Lightness(Math.Min(1, snapshot.WhiteDuty));

    private static byte[] Rgba(WallLight light, double dimming)
    {
        byte[] rgb = light.ToRgb24();
        var rgba = new byte[rgb.Length / 3 * 4];
        for (int from = 0, to = 0; to < rgba.Length; to++)
        {
            rgba[to] = to % 4 == 3 ? byte.MaxValue : (byte)Math.Round(rgb[from++] * dimming);
        }

        return rgba;
    }
}
