using Hub75.Interop;
using Hub75.Protocols.Http;
using Hub75.Runtime.Storage;

namespace Hub75.Server.Updating;

/// <summary>Decides when new firmware has proved itself. Until then any restart brings the old one back, and so does a native deadline.</summary>
internal static class UpdateTrial
{
    // Firmware that crashes as soon as it has work would otherwise be kept.
    private const int ProofMs = 10_000;

    /// <summary>An open port is no proof: only firmware that has answered a request can be trusted to take the next update.</summary>
    public static void ConfirmIfProved(Device device, long now)
    {
        if (device.Platform is IFirmwareSlots { State: SlotState.OnTrial } && now - device.BootedAt >= ProofMs
            && device.Services.Address != null && device.ControlledAt >= device.BootedAt && device.Keeper.Origin != ConfigOrigin.Default)
        {
            _ = Confirm(device);
        }
    }

    /// <summary>Comes before each of the owner's changes, so that the old firmware never meets what the new one has stored.</summary>
    /// <returns>Null, or why the change cannot go ahead.</returns>
    public static HttpResponse? Confirm(Device device)
    {
        if (device.Platform is not IFirmwareSlots { State: SlotState.OnTrial } slots)
        {
            return null;
        }

        if (slots.Confirm() != Status.Ok)
        {
            return HttpResponse.Error(500, "The flash could not be written, so the new firmware is still on trial. Nothing was changed.");
        }

        device.Platform.Log("The update is confirmed.");
        return null;
    }
}
