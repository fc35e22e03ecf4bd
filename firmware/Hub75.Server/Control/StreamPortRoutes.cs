using Hub75.Protocols.Discovery;
using Hub75.Protocols.Http;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Control;

/// <summary>HTTP on the stream's port: the <see cref="WledRoutes"/>, and a redirect for everything else.</summary>
internal static class StreamPortRoutes
{
    public static HttpResponse Answer(HttpRequest request, Identity identity)
    {
        HttpResponse? wled = WledRoutes.Answer(request, identity);
        if (wled != null || identity.ControlPort == 0)
        {
            return wled ?? HttpResponse.Error(503, "This port takes frames, and the control port is not open.");
        }

        string target = !request.Path.StartsWith("/api/") ? "/" : request.Query.Length == 0 ? request.Path : request.Path + "?" + request.Query;
        string url = "http://" + HostOf(request, identity) + ":" + identity.ControlPort.ToString() + target;

        // After a 302 many clients turn to GET, which would succeed and change nothing.
        return new HttpResponse(request.Reads ? 302 : 307, "text/plain", Wire.Ascii("This port takes frames. The control page is on port " + identity.ControlPort.ToString() + ".\n"))
        {
            Header = "Location: " + url,
        };
    }

    // The name that the browser used, if it is a plain one: it may be the only one that reaches the device from there.
    private static string HostOf(HttpRequest request, Identity identity)
    {
        int colon = request.Host.IndexOf(':');
        string host = (colon < 0 ? request.Host : request.Host.Substring(0, colon)).ToLower();
        bool plain = host.Length > 0;
        foreach (char character in host.ToCharArray())
        {
            plain &= character is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '.' or '-';
        }

        return plain ? host : Ipv4.Format(identity.Address);
    }
}
