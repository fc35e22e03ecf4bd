using Hub75.Config;
using Hub75.Json;
using Hub75.Protocols.Http;

namespace Hub75.Server.Control;

/// <summary>The routes of the control port. Reading is open to all; every other method needs the token.</summary>
internal sealed class ControlApi : IHttpHandler
{
    private const int SmallBodyBytes = 256;

    private readonly Device _device;

    public ControlApi(Device device)
    {
        _device = device;
    }

    public HttpResponse? Refuse(HttpRequest request)
    {
        if (request.OnStreamPort)
        {
            return StreamPortRoutes.Answer(request, _device.Services.Identity);
        }

        string? methods = MethodsOf(request.Path);
        if (methods == null)
        {
            return HttpResponse.Error(404, "There is no such route.");
        }

        if (!(" " + methods + ",").Contains(" " + request.Method + ","))
        {
            HttpResponse refusal = HttpResponse.Error(405, "This route takes " + methods + ".");
            refusal.Header = "Allow: " + methods;
            return refusal;
        }

        return request.Reads ? null : Authorize(request);
    }

    // Without the token, nobody gets to hold a connection by sending a body slowly.
    public int MaxBodyBytes(HttpRequest request) => request.Reads ? 0 : request.Path switch
    {
        "/api/config" => ConfigLimits.FileBytes,
        "/api/probe" => _device.Plan.ScanBufferBytes,
        _ => SmallBodyBytes,
    };

    public HttpResponse Answer(HttpRequest request, long now)
    {
        _device.ControlledAt = now;
        try
        {
            // Again, as the token may have changed while the body was arriving.
            return request.Reads ? Read(request.Path, now) : Authorize(request) ?? Change(request, now) ?? StatusReport.Of(_device, now).ToResponse();
        }
        catch (DisplayException e)
        {
            _device.Recover(e);
            return JsonReply.Error(500, e.Message, new string[0]);
        }
    }

    private static string? MethodsOf(string path) => path switch
    {
        "/" or "/page.js" or "/api/status" or "/json/info" or "/json/cfg" => "GET, HEAD",
        "/api/config" => "GET, HEAD, PUT",
        "/api/brightness" or "/api/pattern" or "/api/probe" => "PUT",
        "/api/reload" or "/api/restart" => "POST",
        _ => null,
    };

    private static JsonItem? Member(byte[] body, string key)
    {
        try
        {
            var root = JsonItem.Parse(body);
            return root.Kind == JsonKind.Section ? root.Find(key) : null;
        }
        catch (JsonSyntaxException)
        {
            return null;
        }
    }

    private static string[] Describe(ConfigProblem[] problems)
    {
        string[] texts = new string[problems.Length];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = problems[i].ToString();
        }

        return texts;
    }

    private HttpResponse? Authorize(HttpRequest request)
    {
        string token = _device.Config.Network.Control.Token;
        if (BearerToken.Matches(request.Authorization, token))
        {
            return null;
        }

        HttpResponse refusal = token.Length > 0
            ? HttpResponse.Error(401, "This needs the device's control.token, as the header Authorization: Bearer <token>.")
            : HttpResponse.Error(request.Authorization.Length == 0 ? 401 : 403, "The device has no control.token, so it takes no changes. Put one in its hub75.json.");
        refusal.Header = "WWW-Authenticate: Bearer";
        return refusal;
    }

    private HttpResponse Read(string path, long now) => path switch
    {
        "/" => ControlPage.Html(),
        "/page.js" => ControlPage.Script(),
        "/api/status" => StatusReport.Of(_device, now).ToResponse(),
        "/api/config" => new HttpResponse(200, HttpResponse.Json, ConfigText.WithoutToken(_device.Keeper.Text)),
        _ => StreamPortRoutes.ForLedFx(path, _device.Services.Identity)!,
    };

    // Null where all went well and the status is the reply.
    private HttpResponse? Change(HttpRequest request, long now)
    {
        switch (request.Path)
        {
            case "/api/config":
                return PutConfig(request, now);
            case "/api/brightness":
                return PutBrightness(Member(request.Body, "brightness"));
            case "/api/pattern":
                return PutPattern(Member(request.Body, "pattern"));
            case "/api/probe":
                return PutProbe(request.Body);
            case "/api/reload":
                _device.Keeper.Reload();
                return null;
            default:
                _device.RestartSoon(now);
                return null;
        }
    }

    private HttpResponse PutConfig(HttpRequest request, long now)
    {
        // A misspelt trial must not be stored.
        if (request.Query is not ("" or "store=true" or "store=false"))
        {
            return HttpResponse.Error(400, "The only query is store=false, for a trial.");
        }

        byte[] text = request.Body;
        ConfigResult result = _device.Keeper.Read(ref text);
        if (result.Config == null)
        {
            return JsonReply.Error(400, "The config has errors, so nothing was changed.", Describe(result.Problems));
        }

        string? failure = _device.Keeper.Change(text, result.Config, request.Query != "store=false", now);
        return failure == null
            ? StatusReport.Of(_device, now).Texts("warnings", Describe(result.Problems)).ToResponse()
            : JsonReply.Error(409, "The old config is running again.", new[] { failure });
    }

    private HttpResponse? PutBrightness(JsonItem? item)
    {
        if (item == null || !item.TryGetInteger(out int brightness) || brightness < 0 || brightness > 255)
        {
            return JsonReply.Error(400, "The body must be {\"brightness\": N}, with N from 0 to 255.", new string[0]);
        }

        _device.Screen.Display.Brightness = brightness;
        return null;
    }

    private HttpResponse? PutPattern(JsonItem? item)
    {
        string[] names = Screen.PatternNames();
        string wanted = item == null ? string.Empty : item.Text.ToLower();
        string all = string.Empty;
        foreach (string name in names)
        {
            if (name == wanted)
            {
                _device.Screen.ShowPattern(name);
                return null;
            }

            all += all.Length == 0 ? name : ", " + name;
        }

        return HttpResponse.Error(400, "There is no such pattern. The patterns are: " + all + ".");
    }

    private HttpResponse? PutProbe(byte[] scanBuffer)
    {
        if (scanBuffer.Length != _device.Plan.ScanBufferBytes)
        {
            return HttpResponse.Error(400, "A scan buffer of this display has " + _device.Plan.ScanBufferBytes.ToString() + " bytes, not " + scanBuffer.Length.ToString() + ".");
        }

        _device.Screen.ShowProbe(scanBuffer);
        return null;
    }
}
