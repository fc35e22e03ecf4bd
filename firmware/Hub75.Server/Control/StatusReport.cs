using Hub75.Interop;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;
using Hub75.Runtime.Content;
using Hub75.Server.Content;
using Hub75.Server.Updating;
using Hub75.Timing;

namespace Hub75.Server.Control;

/// <summary>The reply to GET /api/status: enough for a black wall to explain itself.</summary>
internal static class StatusReport
{
    public static JsonReply Of(Device device, long freeMemory, long now)
    {
        int minute = device.Clock.MinuteOfDay();
        var reply = new JsonReply()
            .Word("name", device.Config.Network.Name)
            .Word("address", device.Services.Address ?? string.Empty)
            .Number("uptimeSeconds", (now - device.BootedAt) / 1000)
            .Word("time", minute < 0 ? string.Empty : ClockScene.Format(minute, false))
            .Number("freeMemory", freeMemory)
            .Word("config", device.ConfigOrigin)
            .Texts("problems", device.Problems);
        UpdateReport.AddTo(reply, device);
        AddDisplay(reply, device);
        ColorRoutes.Report(reply, device);
        AddActivity(reply, device, now);
        device.Services.Report(reply);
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
            .Flag("on", device.Runner.Dimmer.IsOn)
            .Flag("night", device.Runner.Dimmer.IsDimmed)
            .Number("brightness", device.Runner.Dimmer.Level)
            .Number("shownBrightness", device.Stage.Latest.ShownBrightness)
            .Texts("notes", device.Stage.Latest.Notes);
    }

    private static void AddActivity(JsonReply reply, Device device, long now)
    {
        Arbiter arbiter = device.Arbiter;
        ContentSource showing = device.Screen.Current ?? device.Screen.Idle;
        reply.Word("showing", showing.Name)
            .Text("play", device.Screen.Programme.Choice ?? ClipNames.Playlist)
            .Word("pattern", showing.Pattern)
            .Words("patterns", PatternSource.Names())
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

        reply.Close().Open("dropReasons");
        for (int cause = 0; cause < causes.Length; cause++)
        {
            if (arbiter.Drops[(Drop)cause] != 0)
            {
                reply.Word(causes[cause], Drops.Explain((Drop)cause));
            }
        }

        reply.Close();
    }
}
