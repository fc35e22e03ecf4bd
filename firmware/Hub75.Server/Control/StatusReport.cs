using Hub75.Config;
using Hub75.Protocols.Discovery;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Lighting;
using Hub75.Protocols.Transport;
using Hub75.Timing;

namespace Hub75.Server.Control;

/// <summary>The reply to GET /api/status: enough for a black wall to explain itself.</summary>
internal static class StatusReport
{
    public static JsonReply Of(Device device, long now)
    {
        var reply = new JsonReply()
            .Word("name", device.Config.Network.Name)
            .Word("version", Identity.Version)
            .Word("address", device.Services.Address ?? string.Empty)
            .Number("uptimeSeconds", (now - device.BootedAt) / 1000)
            .Number("freeMemory", device.Platform.FreeMemory)
            .Word("config", device.ConfigOrigin)
            .Texts("problems", device.Problems);
        AddDisplay(reply, device);
        AddActivity(reply, device, now);
        AddPorts(reply, device, device.Config.Network);
        return reply;
    }

    private static void AddDisplay(JsonReply reply, Device device)
    {
        DisplayPlan plan = device.Plan;
        reply.Number("width", plan.Map.FrameWidth)
            .Number("height", plan.Map.FrameHeight)
            .Decimal("refreshHz", plan.RefreshHz)
            .Number("clockHz", (long)plan.ClockHz)
            .Number("depth", plan.Depth)
            .Number("clocks", plan.Map.Clocks)
            .Number("addresses", plan.Map.Addresses)
            .Number("scanBufferBytes", plan.ScanBufferBytes)
            .Number("dmaBytes", plan.DmaBytes)
            .Number("brightness", device.Brightness)
            .Number("shownBrightness", device.Screen.Latest.ShownBrightness)
            .Texts("notes", plan.Notes);
    }

    private static void AddActivity(JsonReply reply, Device device, long now)
    {
        Arbiter arbiter = device.Arbiter;
        reply.Word("showing", "blank frames pattern probe address".Split(' ')[(int)device.Screen.Showing])
            .Word("pattern", device.Screen.Pattern)
            .Words("patterns", Screen.PatternNames())
            .Word("source", device.Source)
            .Word("sender", arbiter.Sending(now) == Source.None ? string.Empty : Ipv4.Format(arbiter.OwnerAddress))
            .Decimal("fps", device.Fps)
            .Number("frames", device.Frames)
            .Open("drops");
        string[] causes = Drops.Names();
        for (int cause = 0; cause < causes.Length; cause++)
        {
            reply.Number(causes[cause], arbiter.Drops[(Drop)cause]);
        }

        reply.Close();
    }

    private static void AddPorts(JsonReply reply, Device device, NetworkConfig config)
    {
        reply.Open("stream").Number("port", device.StreamPort).Word("format", config.Stream.Format == PixelFormat.Rgb12 ? "rgb12" : "rgb24").Close();
        reply.Open("control").Number("port", device.ControlPort).Flag("tokenSet", config.Control.Token.Length > 0).Close();
        OpenUdp(reply, "ddp", device.DdpPort).Number("startChannel", config.Ddp.StartChannel).Close();
        AddUniverses(OpenUdp(reply, "artnet", device.ArtNetPort), config.ArtNet, device.Screen.PixelCount);
        AddUniverses(OpenUdp(reply, "sacn", device.SacnPort), config.Sacn, device.Screen.PixelCount);
        OpenUdp(reply, "mdns", device.MdnsPort).Close();
    }

    private static JsonReply OpenUdp(JsonReply reply, string key, int port) => reply.Open(key).Flag("enabled", port != 0).Number("port", port);

    private static void AddUniverses(JsonReply reply, UniverseConfig config, int pixels) => reply
        .Number("firstUniverse", config.FirstUniverse)
        .Number("universes", UniverseAssembler.CountFor(pixels, config.Channels))
        .Number("channels", config.Channels)
        .Close();
}
