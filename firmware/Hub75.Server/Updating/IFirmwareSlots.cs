using Hub75.Interop;

namespace Hub75.Server.Updating;

/// <summary>An <see cref="IPlatform"/> that also has this takes updates. native-interop/ports/slots.h describes each member.</summary>
internal interface IFirmwareSlots
{
    SlotState State { get; }

    int SpareBytes { get; }

    byte[] ReadStamp(bool ofSpare);

    Status Write(int to, byte[] bytes, int from, int count);

    Status Install();

    Status Confirm();
}
