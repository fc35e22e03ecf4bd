using Hub75.Protocols.Http;
using Hub75.Runtime.Storage;
using Hub75.Server.Updating;

namespace Hub75.Server.Control;

/// <summary>Serves the <see cref="Routes"/>. Reading is open to all; every other method needs the token.</summary>
internal sealed class ControlApi : IHttpHandler
{
    private const int SmallBodyBytes = 256;

    private readonly Device _device;

    public ControlApi(Device device)
    {
        _device = device;
    }

    public static bool HasToken(Device device, HttpRequest request) =>
        BearerToken.Matches(request.Authorization, device.Config.Network.Control.Token) || BearerToken.Matches(request.Authorization, device.Keeper.SpareToken);

    public HttpResponse? Refuse(HttpRequest request)
    {
        bool isGuest = SetupRoutes.IsFromGuest(_device, request);
        if (isGuest)
        {
            // On the hotspot every name leads here. A phone that asks for another site's page is sent to ours, and shows it.
            request.Host = _device.Setup!.Hotspot.Address;
            request.Path = request.Path == "/" ? "/setup.html" : request.Path;
        }

        Route? route = request.OnStreamPort ? null : Routes.Find(request.Path);
        if (request.OnStreamPort || (isGuest && route == null && !request.Path.StartsWith("/api/")))
        {
            return StreamPortRoutes.Answer(request, _device.Services.Identity);
        }

        if (route == null)
        {
            return HttpResponse.Error(404, "There is no such route.");
        }

        if (route.For(request) == null)
        {
            HttpResponse refusal = HttpResponse.Error(405, "This route takes " + route.Methods + ".");
            refusal.Header = "Allow: " + route.Methods;
            return refusal;
        }

        if (route.IsForAnyone)
        {
            return route.For(request)!(_device, request, _device.Platform.Milliseconds);
        }

        return request.Reads ? null : Authorize(request) ?? UpdateTrial.Confirm(_device) ?? route.Open?.Invoke(_device, request, _device.Platform.Milliseconds);
    }

    // Without the token, nobody gets to hold a connection by sending a body slowly.
    public int MaxBodyBytes(HttpRequest request)
    {
        BodyLimit? limit = Routes.Find(request.Path)!.Limit;
        return request.Reads ? 0 : limit == null ? SmallBodyBytes : limit(_device);
    }

    public HttpResponse Answer(HttpRequest request, long now)
    {
        long free = _device.Platform.FreeMemory;
        if (free < HeapNeeds.ToAnswer)
        {
            return HttpResponse.ShortOfMemory();
        }

        try
        {
            // Again, as the token may have changed while the body was arriving.
            return (request.Reads ? null : Authorize(request))
                ?? Routes.Find(request.Path)!.For(request)!(_device, request, now)
                ?? StatusReport.Of(_device, free, now).ToResponse();
        }
        catch (DisplayException e)
        {
            _device.Recover(e);
            return JsonReply.Error(500, e.Message, new string[0]);
        }
        finally
        {
            // A trial's time does not include starting it.
            _device.ControlledAt = _device.Platform.Milliseconds;
        }
    }

    private HttpResponse? Authorize(HttpRequest request)
    {
        string token = _device.Config.Network.Control.Token;
        if (HasToken(_device, request))
        {
            return null;
        }

        HttpResponse refusal = token.Length > 0
            ? HttpResponse.Error(401, "This needs the device's control.token, as the header Authorization: Bearer <token>.")
            : HttpResponse.Error(request.Authorization.Length == 0 ? 401 : 403, "The device has no control.token, so it takes no changes. Put one in its hub75.json.");
        refusal.Header = "WWW-Authenticate: Bearer";
        return refusal;
    }
}
