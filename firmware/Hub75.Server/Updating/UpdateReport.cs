using Hub75.Interop;
using Hub75.Protocols.Discovery;
using Hub75.Server.Control;

namespace Hub75.Server.Updating;

/// <summary>The status's keys about the running firmware and its updates.</summary>
internal static class UpdateReport
{
    public static void AddTo(JsonReply status, Device device)
    {
        var slots = device.Platform as IFirmwareSlots;
        byte[]? stamp = slots?.ReadStamp(false);
        SlotState state = slots == null ? SlotState.NoSpare : slots.State;
        status.Word("version", stamp == null ? Identity.Version : ImageHead.Word(stamp, ImageHead.VersionAt))
            .Word("preset", stamp == null ? string.Empty : ImageHead.Word(stamp, ImageHead.PresetAt))
            .Open("update")
            .Flag("allowed", device.Config.Network.Control.Updates);
        if (device.Update is UpdateUpload upload)
        {
            status.Word("state", "installing").Number("received", upload.Received).Number("bytes", upload.Bytes);
        }
        else if (state == SlotState.RolledBack)
        {
            status.Word("state", "rolledBack").Word("failedVersion", ImageHead.Word(slots!.ReadStamp(true), ImageHead.VersionAt));
        }
        else
        {
            status.Word("state", state == SlotState.Ready ? "ready" : state == SlotState.OnTrial ? "trial" : "needsCable");
        }

        status.Close();
    }
}
