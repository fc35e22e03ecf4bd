using Hub75.Protocols.Discovery;
using Hub75.Protocols.Http;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Control;

/// <summary>As much of WLED's JSON API as LedFx, Hyperion and HyperHDR need before they stream. It changes nothing.</summary>
internal static class WledRoutes
{
    // LedFx sends DDP to any build from this number on.
    private const int FirstBuildWithDdp = 2110060;

    // Qt's own, as HyperHDR sets none.
    private const string HyperHdrAgent = "Mozilla/5.0";

    /// <summary>Null for a path that is not WLED's.</summary>
    public static HttpResponse? Answer(HttpRequest request, Identity identity)
    {
        string path = request.Path;
        if (path != "/json" && !path.StartsWith("/json/"))
        {
            return null;
        }

        // Hyperion and HyperHDR switch a device on and off here, and give up if that fails.
        string? json = path == "/json/state" ? State(identity) : !request.Reads ? null : path switch
        {
            "/json/info" => Info(identity),
            "/json/cfg" => "{\"id\":{\"name\":\"" + identity.Name + "\",\"mdns\":\"" + identity.Name + "\"}}",
            "/json/nodes" => "{\"nodes\":[]}",
            _ when path == "/json/" || (path == "/json" && request.UserAgent == HyperHdrAgent) => "{\"state\":" + State(identity) + ",\"info\":" + Info(identity) + "}",
            _ => null,
        };

        // Home Assistant asks for /json too. Any reply but a whole WLED's is an error in its log; no reply makes it move on.
        return json == null ? HttpResponse.HangUp() : new HttpResponse(200, HttpResponse.Json, Wire.Ascii(json));
    }

    // HyperHDR streams to udpport. A liveseg of -1 keeps Hyperion from offering segments.
    private static string Info(Identity identity) =>
        "{\"brand\":\"" + Identity.Product + "\",\"product\":\"" + identity.Model + "\",\"name\":\"" + identity.Name + "\",\"ver\":\"" + Identity.Version
        + "\",\"vid\":" + FirstBuildWithDdp.ToString() + ",\"udpport\":" + identity.DdpPort.ToString() + ",\"liveseg\":-1,\"leds\":{\"count\":" + Pixels(identity)
        + ",\"rgbw\":false,\"matrix\":{\"w\":" + identity.Width.ToString() + ",\"h\":" + identity.Height.ToString() + "}}}";

    private static string State(Identity identity) =>
        "{\"on\":true,\"bri\":255,\"mainseg\":0,\"seg\":[{\"id\":0,\"on\":true,\"start\":0,\"stop\":" + identity.Width.ToString()
        + ",\"startY\":0,\"stopY\":" + identity.Height.ToString() + ",\"len\":" + Pixels(identity) + "}]}";

    private static string Pixels(Identity identity) => (identity.Width * identity.Height).ToString();
}
