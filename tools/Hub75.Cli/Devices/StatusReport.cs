using System.Text.Json.Nodes;

namespace Hub75.Cli.Devices;

/// <summary>A device's status in words: first the facts, then whatever may keep a picture off the wall.</summary>
internal static class StatusReport
{
    private static readonly (string Key, string Name)[] Protocols = [("stream", "TCP"), ("ddp", "DDP"), ("artnet", "Art-Net"), ("sacn", "sACN")];

    public static IEnumerable<string> Lines(JsonObject status, DeviceAddress address)
    {
        (string Label, string Value)[] facts =
        [
            ("Device", $"{status.Text("name")}, version {Version(status)}, up {Uptime(status)}, {status.Value<long>("freeMemory") / 1024} KiB free"),
            ("Display", $"{status.Text("width")}x{status.Text("height")}, {status.Text("depth")} bits, {status.Value<double>("refreshHz"):0} Hz, brightness {status.Text("brightness")}"),
            ("Showing", status.Text("showing") == "pattern" ? $"pattern {status.Text("pattern")}" : status.Text("showing")),
            ("Source", $"{Source(status)}; {status.Text("frames")} frames so far"),
            ("Inputs", string.Join(", ", Inputs(status))),
            .. Update(status).Select(update => ("Update", update)),
            .. status.Texts("notes").Select(note => ("Note", note)),
            .. status.Texts("problems").Select(problem => ("Problem", problem)),
            .. Drops(status).Select(drop => ("Dropped", drop)),
        ];
        return [.. facts.Select(fact => $"{fact.Label,-9}{fact.Value}"), "", .. Advice(status, ControlAddress(status, address))];
    }

    // The stream's port will do for the status, but not for the changes that the advice names.
    private static DeviceAddress ControlAddress(JsonObject status, DeviceAddress asked) =>
        asked.Port == status.Value<int>("stream.port") ? asked with { Port = status.Value<int>("control.port") ?? asked.Port } : asked;

    private static string Version(JsonObject status) => status.Text("version") + (status.Text("preset") is { Length: > 0 } preset ? $" for {preset}" : "");

    private static string[] Update(JsonObject status) => status.Text("update.state") switch
    {
        "installing" => ["being installed"],
        "trial" => ["on trial, and not yet confirmed"],
        "rolledBack" => [$"version {status.Text("update.failedVersion")} did not start or could not be reached, and was rolled back"],
        "needsCable" => ["the flash has one slot, so the board needs a cable once"],
        _ => status.Value<bool>("update.allowed") == false ? ["forbidden by control.updates"] : [],
    };

    private static string Uptime(JsonObject status) => $@"{TimeSpan.FromSeconds(status.Value<int>("uptimeSeconds") ?? 0):d\d\ hh\:mm\:ss}";

    private static string Source(JsonObject status) =>
        status.Text("source") == "none" ? "none" : $"{status.Text("source")} from {status.Text("sender")}, {status.Value<double>("fps"):0.0} fps";

    private static IEnumerable<string> Inputs(JsonObject status) =>
        from protocol in Protocols
        where status.Value<int>($"{protocol.Key}.port") > 0 && status.Value<bool>($"{protocol.Key}.enabled") != false
        let format = status.Text($"{protocol.Key}.format")
        select $"{protocol.Name} {status.Text($"{protocol.Key}.port")}{(format == "" ? "" : $" ({format})")}";

    private static IEnumerable<string> Drops(JsonObject status) =>
        from drop in status.At("drops") as JsonObject ?? []
        let count = Replies.Printable(drop.Value)
        where count != "0"
        let reason = status.Text($"dropReasons.{drop.Key}")
        select $"{count} {Replies.Printable(drop.Key)}{(reason == "" ? "" : $": {reason}")}";

    private static IEnumerable<string> Advice(JsonObject status, DeviceAddress address)
    {
        string showing = status.Text("showing");
        bool hasHadFrames = status.Value<long>("frames") > 0;
        (bool Applies, string Text)[] reasons =
        [
            (status.Value<int>("brightness") == 0, $"The brightness is 0. Raise it: hub75 brightness {address} 128"),
            (status.Value<int>("shownBrightness") < status.Value<int>("brightness"), $"The config's maxAmps dims this picture to brightness {status.Text("shownBrightness")}."),
            (status.Text("config") == "default", "The device runs the default config, which may not fit its panels. Give it one: hub75 config set"),
            (status.Text("config") == "lastGood", "The stored config failed, so the device runs the last one that worked."),
            (status.Text("config") == "trial", "The device runs a trial config, which is not stored."),
            (showing is "pattern" or "probe", $"A test {showing} is showing in place of frames. End it: hub75 pattern {address} none"),
            (!hasHadFrames && Drops(status).Any(), "Something has been sending, but no frame has been shown: see what was dropped."),
            (!hasHadFrames && !Drops(status).Any(), $"No frame has arrived yet. Send one: hub75 send IMAGE --to {address}"),
            (hasHadFrames && showing == "blank", "No frames are coming, and the wall was blanked: by inputs.whenIdle, or by a new config."),
        ];
        return reasons.Where(reason => reason.Applies).Select(reason => reason.Text).DefaultIfEmpty(
            $"Frames reach the display. If the wall is black, try hub75 pattern {address} white, then check its power, its cable and panel.driver.");
    }
}
