using Hub75.Config;
using Hub75.Protocols.Http;
using Hub75.Runtime.Storage;

namespace Hub75.Server.Control;

/// <summary>Reading and changing the config, and starting again.</summary>
internal static class ConfigRoutes
{
    public static int LargestBody(Device device) => HeapNeeds.LargestText(device.Platform.FreeMemory);

    public static HttpResponse Get(Device device, HttpRequest request, long now)
    {
        byte[] text = device.Keeper.Text;
        if (device.Platform.FreeMemory < HeapNeeds.ToRead(text))
        {
            return HttpResponse.ShortOfMemory();
        }

        byte[] shown = ControlApi.HasToken(device, request) ? ConfigText.WithoutToken(text) : ConfigText.ForAnyone(text);
        return new HttpResponse(200, HttpResponse.Json, shown) { Header = "ETag: " + device.Keeper.Tag };
    }

    public static HttpResponse Put(Device device, HttpRequest request, long now)
    {
        // A misspelt trial must not be stored.
        if (request.Query is not ("" or "store=true" or "store=false"))
        {
            return HttpResponse.Error(400, "The only query is store=false, for a trial.");
        }

        if (RefuseIfStale(device, request) is HttpResponse refusal)
        {
            return refusal;
        }

        // The stored config, a trial and the next would all be in the heap at once.
        if (device.Keeper.Origin == ConfigOrigin.Trial && device.Platform.FreeMemory < HeapNeeds.ToRead(request.Body) + HeapNeeds.Margin)
        {
            device.Keeper.Reload();
        }

        return Change(device, request.Body, ConfigScope.Whole, request.Query != "store=false", now);
    }

    public static HttpResponse? RefuseIfStale(Device device, HttpRequest request) => request.Expects(device.Keeper.Tag)
        ? null
        : HttpResponse.Error(412, "The config has changed, or the device has restarted, since it was fetched. Nothing was changed; fetch it again.");

    /// <summary>Runs a config, stores it unless it is a trial, and says how that went.</summary>
    public static HttpResponse Change(Device device, byte[] text, ConfigScope scope, bool store, long now)
    {
        // Reading a config is what needs the most heap.
        device.Screen.Playlist.Rest();
        if (device.Keeper.Read(ref text, scope) is not ConfigResult result)
        {
            return HttpResponse.Error(413, "The config is too large for this board's memory. Shorten it, or use a board with PSRAM.");
        }

        if (result.Config == null)
        {
            return JsonReply.Error(400, "The config has errors, so nothing was changed.", Describe(result.Problems));
        }

        // Otherwise the key would be no guard against a stolen token.
        if (result.Config.Network.Control.Updates && !device.Config.Network.Control.Updates)
        {
            return HttpResponse.Error(403, "control.updates is false, and only a cable can change that. Keep it false in the new config.");
        }

        string? failure = device.Keeper.Change(text, result.Config, scope, store);
        return failure == null
            ? StatusReport.Of(device, device.Platform.FreeMemory, now).Texts("warnings", Describe(result.Problems)).ToResponse()
            : JsonReply.Error(409, "The old config is running again.", new[] { failure });
    }

    public static HttpResponse? Reload(Device device, HttpRequest request, long now)
    {
        device.Keeper.Reload();
        return null;
    }

    public static HttpResponse? Restart(Device device, HttpRequest request, long now)
    {
        device.RestartSoon(now);
        return null;
    }

    public static string[] Describe(ConfigProblem[] problems)
    {
        string[] texts = new string[problems.Length];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = problems[i].ToString();
        }

        return texts;
    }
}
