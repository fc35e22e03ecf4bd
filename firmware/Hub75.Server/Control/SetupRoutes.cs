using Hub75.Json;
using Hub75.Protocols.Http;
using Hub75.Server.Setup;

namespace Hub75.Server.Control;

/// <summary>Claiming a new board, and choosing its network.</summary>
internal static class SetupRoutes
{
    // nanoCLR stores a name with a closing NUL in Wi-Fi's own 32 bytes.
    private const int LongestName = 31;

    // The longest name and password with every byte escaped, and their keys.
    public static int LargestBody(Device device) => (6 * (LongestName + Hotspot.LongestPassword)) + 128;

    public static bool IsFromGuest(Device device, HttpRequest request) => device.Setup != null && request.Peer >> 8 == device.Services.Stream.GuestNetwork;

    public static HttpResponse Claim(Device device, HttpRequest request, long now) => CanClaim(device, request)
        ? new JsonReply().Word("token", device.Setup!.Owner.Claim()).ToResponse()
        : HttpResponse.Error(403, "Only a new board can be claimed, on its own hotspot. To make it new, hold its BOOT button for ten seconds.");

    public static HttpResponse Get(Device device, HttpRequest request, long now)
    {
        if (device.Setup == null)
        {
            return HttpResponse.Error(409, "This device has no radio to set up. Start the simulator with --new to give it one.");
        }

        JsonReply reply = new JsonReply()
            .Word("name", device.Config.Network.Name)
            .Word("address", device.Services.Address ?? string.Empty)
            .Flag("hotspot", device.Setup.Hotspot.IsOpen)
            .Flag("claimable", CanClaim(device, request));
        device.Setup.Station.Report(reply, ControlApi.HasToken(device, request));
        return reply.ToResponse();
    }

    public static HttpResponse Scan(Device device, HttpRequest request, long now) =>
        device.Setup == null || device.Setup.Station.TryScan(now) ? Get(device, request, now) : Busy();

    public static HttpResponse Join(Device device, HttpRequest request, long now)
    {
        byte[]? name = Member(request, "name");
        byte[]? password = Member(request, "password");
        if (name == null || name.Length is 0 or > LongestName || password == null)
        {
            return HttpResponse.Error(400, "Give the network's name, of 1 to 31 bytes, and its password, as JSON with two texts: name and password.");
        }

        if (password.Length is not (0 or (>= Hotspot.ShortestPassword and <= Hotspot.LongestPassword)))
        {
            return HttpResponse.Error(400, "A Wi-Fi password has 8 to 63 bytes. An open network takes none.");
        }

        if (device.Setup != null && !device.Setup.Owner.TryStoreToken(now))
        {
            return HttpResponse.Error(409, "The token could not be stored, so the device joins no network. Its flash may be full.");
        }

        return device.Setup == null || device.Setup.Station.TryJoin(name, password, now) ? Get(device, request, now) : Busy();
    }

    private static bool CanClaim(Device device, HttpRequest request) => IsFromGuest(device, request) && device.Setup!.Owner.CanBeClaimed;

    private static HttpResponse Busy() => HttpResponse.Error(409, "The radio is busy with a scan or a join. Try again when that has ended.");

    // Empty if it is absent, and null if it is no text that the radio can take. The parser's own message might quote a password.
    private static byte[]? Member(HttpRequest request, string key)
    {
        try
        {
            var body = JsonItem.Parse(request.Body);
            JsonItem? member = body.Kind == JsonKind.Section ? body.Find(key) : null;
            byte[] bytes = member == null ? new byte[0] : member.TextBytes;
            bool isText = member == null || member.Kind == JsonKind.Text;
            foreach (byte value in bytes)
            {
                isText &= value != 0;
            }

            return isText ? bytes : null;
        }
        catch (JsonSyntaxException)
        {
            return null;
        }
    }
}
