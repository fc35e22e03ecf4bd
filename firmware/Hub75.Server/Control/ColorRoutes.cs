using Hub75.Config;
using Hub75.Config.Reading;
using Hub75.Json;
using Hub75.Protocols.Http;
using Hub75.Text;

namespace Hub75.Server.Control;

/// <summary>The running display's white balance. <see cref="SettingRoute"/> stores one.</summary>
internal static class ColorRoutes
{
    private const string Key = "whiteBalance";

    public static HttpResponse? PutWhiteBalance(Device device, HttpRequest request, long now)
    {
        // Whoever adds ?store=true must not think that it was stored.
        if (request.Query.Length > 0)
        {
            return HttpResponse.Error(400, "This route takes no query. PUT /api/setting?key=display.whiteBalance stores the gains.");
        }

        JsonItem? gains = DisplayRoutes.Member(request.Body, Key);
        WhiteBalance? balance = gains == null ? null : ColorReader.ParseBalance(gains, out _);
        if (balance == null)
        {
            return JsonReply.Error(400, "The body must be {\"whiteBalance\": [R, G, B]}, with " + ColorReader.BalanceForm + ".", new string[0]);
        }

        return device.Runner.TrySetWhiteBalance(balance)
            ? null
            : HttpResponse.Error(503, "There is too little free memory to change the white balance while this wall runs. Store it, and the wall is planned with it.");
    }

    /// <summary>Adds the gains on show and the running config's.</summary>
    public static void Report(JsonReply reply, Device device) =>
        reply.Add(Key, TextOf(device.Stage.Latest.Gains)).Add("configWhiteBalance", TextOf(device.Config.Display.WhiteBalance));

    private static string TextOf(WhiteBalance? balance)
    {
        const int Decimals = 6;
        return balance == null ? "[1,1,1]" : new TextBuilder(32)
            .Append('[').Append(balance.Red, Decimals).Append(',').Append(balance.Green, Decimals).Append(',').Append(balance.Blue, Decimals).Append(']').ToString();
    }
}
