using System;
using System.IO;
using System.Security.Cryptography;
using System.Text;
using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Discovery;
using Hub75.Server.Updating;

namespace Hub75.Desktop;

// The two slots of a board with 4 MB of flash, in memory. A PC cannot run an image, so an update changes only the stamp.
public partial class DesktopPlatform : IFirmwareSlots
{
    private const int SlotBytes = 0x1D0000;

    private Chip _chip;
    private MemoryStream? _upload;
    private byte[]? _installedStamp;
    private byte[]? _trialStamp;
    private byte[]? _confirmedStamp;
    private long _trialEndsAt;

    SlotState IFirmwareSlots.State => _trialStamp == null ? SlotState.Ready : IsOnTrial ? SlotState.OnTrial : SlotState.RolledBack;

    int IFirmwareSlots.SpareBytes => SlotBytes;

    private bool IsOnTrial => _trialStamp != null && Milliseconds < _trialEndsAt;

    byte[] IFirmwareSlots.ReadStamp(bool ofSpare) => (ofSpare || IsOnTrial ? _trialStamp : _confirmedStamp) ?? OwnStamp();

    Status IFirmwareSlots.Write(int to, byte[] bytes, int from, int count)
    {
        _trialStamp = null;
        _upload = to == 0 ? new MemoryStream() : _upload!;
        _upload.Write(bytes, from, count);
        return Status.Ok;
    }

    Status IFirmwareSlots.Install()
    {
        const int DigestBytes = SHA256.HashSizeInBytes;
        byte[] image = _upload!.ToArray();
        bool isSound = image.AsSpan().EndsWith(SHA256.HashData(image.AsSpan(..^DigestBytes)));
        (_upload, _installedStamp) = (null, isSound ? image[Shared.StampOffset..ImageHead.Bytes] : null);
        return isSound ? Status.Ok : Status.BadArgument;
    }

    Status IFirmwareSlots.Confirm()
    {
        (_confirmedStamp, _trialStamp) = (_trialStamp, null);
        return Status.Ok;
    }

    // The boot loader's part: new firmware goes on trial, and any that was on trial has failed.
    private void ChooseSlot()
    {
        _trialEndsAt = _installedStamp == null ? 0 : Milliseconds + (Shared.TrialSeconds * 1000);
        (_trialStamp, _installedStamp) = (_installedStamp ?? _trialStamp, null);
    }

    private byte[] OwnStamp()
    {
        byte[] stamp = new byte[ImageHead.StampBytes];
        Encoding.ASCII.GetBytes(_chip == Chip.Esp32S3 ? "ESP32_S3_QUAD" : "ESP32_REV3").CopyTo(stamp, ImageHead.PresetAt);
        Encoding.ASCII.GetBytes(Identity.Version).CopyTo(stamp, ImageHead.VersionAt);
        return stamp;
    }
}
