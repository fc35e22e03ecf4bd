using Hub75.Interop;
using Hub75.Server.Updating;

namespace Hub75.App;

internal sealed partial class Esp32Platform : IFirmwareSlots
{
    public SlotState State => (SlotState)Native.SlotState();

    public int SpareBytes => Native.SpareSlotBytes();

    // One that cannot be read stays empty.
    public byte[] ReadStamp(bool ofSpare)
    {
        byte[] stamp = new byte[ImageHead.StampBytes];
        _ = Native.ReadStamp(ofSpare ? 1 : 0, stamp);
        return stamp;
    }

    public Status Write(int to, byte[] bytes, int from, int count) => (Status)Native.WriteSlot(to, bytes, from, count);

    public Status Install() => (Status)Native.InstallSlot();

    public Status Confirm() => (Status)Native.ConfirmSlot();
}
