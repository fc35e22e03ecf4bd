using System;
using Hub75.Config;
using Hub75.Config.Reading;
using Hub75.Json;
using Hub75.Protocols.Http;
using Hub75.Runtime.Storage;

namespace Hub75.Server.Control;

/// <summary>Stores one key of the config, and leaves the rest of its text, and all that was set live, as it is.</summary>
internal static class SettingRoute
{
    private const string Query = "key=";

    public static HttpResponse Put(Device device, HttpRequest request, long now)
    {
        string path = request.Query.StartsWith(Query) ? request.Query.Substring(Query.Length) : string.Empty;
        string[] keys = path.Split('.');
        if (!IsKnown(keys))
        {
            return HttpResponse.Error(400, "Name a key of the config in the query, as in ?key=display.brightness.");
        }

        // The running text would take the place of a stored one that it knows nothing of.
        if (device.Keeper.Origin != ConfigOrigin.Stored)
        {
            return HttpResponse.Error(409, "The stored config is not the one that is running. Store a whole config first.");
        }

        if (ConfigRoutes.RefuseIfStale(device, request) is HttpResponse stale)
        {
            return stale;
        }

        if (device.Platform.FreeMemory < HeapNeeds.ToRead(device.Keeper.Text) + HeapNeeds.ToRead(request.Body) - HeapNeeds.ToAnswer)
        {
            return HttpResponse.Error(413, "The config would be too large for this board's memory.");
        }

        try
        {
            // It would be put back, since a device with no token takes no further change.
            if (path == ConfigText.TokenPath && JsonItem.Parse(request.Body) is var token && (token.Kind == JsonKind.Null || token.Text.Trim(' ').Length == 0))
            {
                return HttpResponse.Error(400, "The token can be replaced, but not removed. Give the new one in double quotes.");
            }

            request.Body = ConfigEdit.With(device.Keeper.Text, keys, request.Body);
        }
        catch (JsonSyntaxException e)
        {
            return JsonReply.Error(400, "The body must be one JSON value, or null to remove the key.", new[] { e.Message });
        }

        return ConfigRoutes.Change(device, request.Body, new ConfigScope(path), true, now);
    }

    private static bool IsKnown(string[] keys)
    {
        bool known = keys.Length is 1 or 2 && Array.IndexOf(ConfigKeys.Root(), keys[0]) >= 0;
        return known && (keys.Length == 1 || (keys[1].Length > 0 && Array.IndexOf(ConfigKeys.Of(keys[0]), keys[1]) >= 0));
    }
}
