using Hub75.Json;
using Hub75.Protocols.Http;
using Hub75.Server.Content;

namespace Hub75.Server.Control;

/// <summary>Changes to the running display, which no restart keeps.</summary>
internal static class DisplayRoutes
{
    public static HttpResponse? PutBrightness(Device device, HttpRequest request, long now)
    {
        JsonItem? item = Member(request.Body, "brightness");
        if (item == null || !item.TryGetInteger(out int brightness) || brightness < 0 || brightness > 255)
        {
            return JsonReply.Error(400, "The body must be {\"brightness\": N}, with N from 0 to 255.", new string[0]);
        }

        device.Runner.Dimmer.SetLevel(brightness);
        return null;
    }

    public static HttpResponse? PutPower(Device device, HttpRequest request, long now)
    {
        JsonItem? item = Member(request.Body, "on");
        if (item == null || !item.TryGetBoolean(out bool on))
        {
            return JsonReply.Error(400, "The body must be {\"on\": true} or {\"on\": false}.", new string[0]);
        }

        device.Runner.Dimmer.Switch(on);
        return null;
    }

    public static HttpResponse? PutPattern(Device device, HttpRequest request, long now)
    {
        string wanted = Member(request.Body, "pattern")?.Text.ToLower() ?? string.Empty;
        string all = string.Empty;
        foreach (string name in PatternSource.Names())
        {
            if (name == wanted)
            {
                device.Screen.ChoosePattern(name, now);
                return null;
            }

            all += all.Length == 0 ? name : ", " + name;
        }

        return HttpResponse.Error(400, "There is no such pattern. The patterns are: " + all + ".");
    }

    /// <summary>A member of the JSON object in a body; null if there is none, or no such object.</summary>
    public static JsonItem? Member(byte[] body, string key) => ObjectIn(body)?.Find(key);

    /// <summary>Null unless the body is a JSON object.</summary>
    public static JsonItem? ObjectIn(byte[] body)
    {
        try
        {
            var root = JsonItem.Parse(body);
            return root.Kind == JsonKind.Section ? root : null;
        }
        catch (JsonSyntaxException)
        {
            return null;
        }
    }
}
