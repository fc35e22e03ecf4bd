// The native side of Hub75.Interop.Native: a handler for each extern, the method table and the assembly record.
// The includes are relative because lwIP, which is on nanoFramework's include path, has an api.h too.
#include "../api/api.h"
#include "../frame/held.h"
#include "../ports/board.h"
#include "../ports/files.h"
#include "../ports/port.h"
#include "../ports/radio.h"
#include "../ports/slots.h"
#include "../receiving/intake.h"
#include "call.h"

namespace
{

using hub75::Call;

// A soft reboot, which follows each deployment and comes before deep sleep, ends the program but leaves native code
// running.
void before_soft_reboot()
{
    hub75::board::feed_watchdog(0);
    hub75::files::close_all();
    hub75::radio::close_hotspot();
    for (int unit = 0; unit < hub75::kUnits; ++unit)
    {
        hub75_stop(unit);
        for (int inlet = 0; inlet < hub75::sockets::kInlets; ++inlet)
        {
            hub75_divert(unit, static_cast<int>(hub75::Source::Ddp) + inlet, 0, 0);
        }
        for (int buffer = 0; buffer < hub75::kHeldBuffers; ++buffer)
        {
            hub75_hold(unit, buffer, 0);
        }
    }
}

hub75::files::Name file_name(Call &call)
{
    const auto name = call.bytes();
    return {name.items, name.length};
}

hub75::radio::Text radio_text(Call &call)
{
    const auto text = call.bytes();
    return {text.items, text.length};
}

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): nanoFramework's names for these signatures

HRESULT Start___STATIC__I4__I4__SZARRAY_I4(CLR_RT_StackFrame &stack)
{
    HAL_AddSoftRebootHandler(before_soft_reboot);
    Call call(stack);
    const auto unit = call.number();
    const auto plan = call.ints();
    return call.finish([&] { return hub75_start(unit, plan.items, plan.length); });
}

HRESULT Stop___STATIC__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    return call.finish([&] { return hub75_stop(unit); });
}

HRESULT FreeDmaBytes___STATIC__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    return call.finish([&] { return hub75_free_dma_bytes(unit); });
}

HRESULT SetLevels___STATIC__I4__I4__SZARRAY_U2__SZARRAY_I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto curve = call.ushorts();
    const auto levels = call.ints();
    return call.finish([&] { return hub75_set_levels(unit, curve.items, curve.length, levels.items, levels.length); });
}

HRESULT Show___STATIC__I4__I4__SZARRAY_U1__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto frame = call.bytes();
    const auto format = call.number();
    return call.finish([&] { return hub75_show(unit, frame.items, frame.length, format); });
}

HRESULT MeanLight___STATIC__I4__I4__SZARRAY_U1__I4__SZARRAY_U2(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto frame = call.bytes();
    const auto format = call.number();
    const auto table = call.ushorts();
    return call.finish(
        [&] { return hub75_mean_light(unit, frame.items, frame.length, format, table.items, table.length); });
}

HRESULT Fill___STATIC__I4__SZARRAY_U1__I4__I4__I4__I4__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto frame = call.bytes();
    const auto format = call.number();
    const auto first = call.number();
    const auto stride = call.number();
    const auto count = call.number();
    const auto rows = call.number();
    const auto rgb = call.number();
    return call.finish([&] { return hub75_fill(frame.items, frame.length, format, first, stride, count, rows, rgb); });
}

HRESULT Copy___STATIC__I4__SZARRAY_U1__SZARRAY_U1__SZARRAY_I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto frame = call.bytes();
    const auto source = call.bytes();
    const auto area = call.ints();
    return call.finish(
        [&] { return hub75_copy(frame.items, frame.length, source.items, source.length, area.items, area.length); });
}

HRESULT HoldDark___STATIC__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto oe_gpio = call.number();
    return call.finish([&] { return hub75::board::hold_dark(oe_gpio); });
}

HRESULT KeepWifiAwake___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::board::keep_wifi_awake);
}

HRESULT FeedWatchdog___STATIC__I4__I4(CLR_RT_StackFrame &stack)
{
    HAL_AddSoftRebootHandler(before_soft_reboot);
    Call call(stack);
    const auto milliseconds = call.number();
    return call.finish([&] { return hub75::board::feed_watchdog(milliseconds); });
}

HRESULT ResetReason___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::board::reset_reason);
}

HRESULT StartSpwm___STATIC__I4__I4__SZARRAY_I4(CLR_RT_StackFrame &stack)
{
    HAL_AddSoftRebootHandler(before_soft_reboot);
    Call call(stack);
    const auto unit = call.number();
    const auto plan = call.ints();
    return call.finish([&] { return hub75_start_spwm(unit, plan.items, plan.length); });
}

HRESULT IsBusy___STATIC__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    return call.finish([&] { return hub75_is_busy(unit); });
}

HRESULT Hold___STATIC__I4__I4__I4__I4(CLR_RT_StackFrame &stack)
{
    HAL_AddSoftRebootHandler(before_soft_reboot);
    Call call(stack);
    const auto unit = call.number();
    const auto buffer = call.number();
    const auto bytes = call.number();
    return call.finish([&] { return hub75_hold(unit, buffer, bytes); });
}

HRESULT WriteHeld___STATIC__I4__SZARRAY_U1__I4__SZARRAY_U1__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto handle = call.bytes();
    const auto to = call.number();
    const auto bytes = call.bytes();
    const auto from = call.number();
    const auto count = call.number();
    return call.finish(
        [&] { return hub75_write_held(handle.items, handle.length, to, bytes.items, bytes.length, from, count); });
}

HRESULT Wait___STATIC__I4__I4__SZARRAY_I4__SZARRAY_I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto watches = call.ints();
    const auto news = call.ints();
    const auto milliseconds = call.number();
    return call.finish(
        [&] { return hub75_wait(unit, watches.items, watches.length, news.items, news.length, milliseconds); });
}

HRESULT ReadAsset___STATIC__I4__SZARRAY_U1__I4__SZARRAY_U1(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto name = call.bytes();
    const auto from = call.number();
    const auto buffer = call.bytes();
    return call.finish([&] { return hub75_read_asset(name.items, name.length, from, buffer.items, buffer.length); });
}

HRESULT LimitRadioPower___STATIC__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto dbm = call.number();
    return call.finish([&] { return hub75::board::limit_radio_power(dbm); });
}

HRESULT RenewLease___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::board::renew_lease);
}

HRESULT TakeWifiFailure___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::board::take_wifi_failure);
}

HRESULT Chip___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::board::chip);
}

HRESULT Draw___STATIC__I4__SZARRAY_U1__SZARRAY_I4__SZARRAY_U1(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto frame = call.bytes();
    const auto numbers = call.ints();
    const auto text = call.bytes();
    return call.finish(
        [&] { return hub75_draw(frame.items, frame.length, numbers.items, numbers.length, text.items, text.length); });
}

HRESULT DecodeClip___STATIC__I4__I4__SZARRAY_I4__SZARRAY_U1__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto state = call.ints();
    const auto bytes = call.bytes();
    const auto from = call.number();
    const auto count = call.number();
    return call.finish(
        [&] { return hub75_decode_clip(unit, state.items, state.length, bytes.items, bytes.length, from, count); });
}

HRESULT LookUp___STATIC__I4__SZARRAY_U1__SZARRAY_I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto name = call.bytes();
    const auto address = call.ints();
    return call.finish([&] {
        return address.length == 1 ? hub75::board::look_up(name.items, name.length, address.items[0])
                                   : hub75::Status::BadArgument;
    });
}

HRESULT ReadStream___STATIC__I4__I4__I4__I4__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto socket = call.number();
    const auto format = call.number();
    const auto to = call.number();
    const auto count = call.number();
    return call.finish([&] { return hub75_read_stream(unit, socket, format, to, count); });
}

HRESULT WriteStream___STATIC__I4__I4__I4__I4__SZARRAY_U1__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto format = call.number();
    const auto to = call.number();
    const auto bytes = call.bytes();
    const auto from = call.number();
    const auto count = call.number();
    return call.finish([&] { return hub75_write_stream(unit, format, to, bytes.items, bytes.length, from, count); });
}

HRESULT StepFrame___STATIC__I4__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto step = call.number();
    return call.finish([&] { return hub75_step_frame(unit, step); });
}

HRESULT SetInputs___STATIC__I4__I4__SZARRAY_I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto settings = call.ints();
    return call.finish([&] { return hub75_set_inputs(unit, settings.items, settings.length); });
}

HRESULT Divert___STATIC__I4__I4__I4__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto unit = call.number();
    const auto source = call.number();
    const auto socket = call.number();
    const auto port = call.number();
    return call.finish([&] { return hub75_divert(unit, source, socket, port); });
}

HRESULT ReadDatagram___STATIC__I4__I4__SZARRAY_U1__SZARRAY_I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto socket = call.number();
    const auto buffer = call.bytes();
    const auto origin = call.ints();
    return call.finish(
        [&] { return hub75_read_datagram(socket, buffer.items, buffer.length, origin.items, origin.length); });
}

HRESULT FileSystemBytes___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::files::capacity);
}

HRESULT FileSize___STATIC__I4__SZARRAY_U1(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto name = file_name(call);
    return call.finish([&] { return hub75::files::size(name); });
}

HRESULT OpenFile___STATIC__I4__SZARRAY_U1__I4(CLR_RT_StackFrame &stack)
{
    HAL_AddSoftRebootHandler(before_soft_reboot);
    Call call(stack);
    const auto name = file_name(call);
    const auto to_write = call.number();
    return call.finish([&] { return hub75::files::open(name, to_write != 0); });
}

HRESULT ReadFile___STATIC__I4__I4__I4__SZARRAY_U1__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto handle = call.number();
    const auto position = call.number();
    const auto buffer = call.bytes();
    const auto count = call.number();
    return call.finish([&] { return hub75::files::read(handle, position, buffer.items, buffer.length, count); });
}

HRESULT AppendToFile___STATIC__I4__I4__SZARRAY_U1__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto handle = call.number();
    const auto bytes = call.bytes();
    const auto from = call.number();
    const auto count = call.number();
    return call.finish([&] { return hub75::files::append(handle, bytes.items, bytes.length, from, count); });
}

HRESULT CloseFile___STATIC__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto handle = call.number();
    return call.finish([&] { return hub75::files::close(handle); });
}

HRESULT MoveFile___STATIC__I4__SZARRAY_U1__SZARRAY_U1(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto name = file_name(call);
    const auto new_name = file_name(call);
    return call.finish([&] { return hub75::files::move(name, new_name); });
}

HRESULT DeleteFile___STATIC__I4__SZARRAY_U1(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto name = file_name(call);
    return call.finish([&] { return hub75::files::remove(name); });
}

HRESULT NextFileName___STATIC__I4__I4__SZARRAY_U1(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto first = call.number();
    const auto buffer = call.bytes();
    return call.finish([&] { return hub75::files::next_name(first != 0, buffer.items, buffer.length); });
}

HRESULT OpenHotspot___STATIC__I4__SZARRAY_U1__SZARRAY_U1(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto name = radio_text(call);
    const auto password = radio_text(call);
    return call.finish([&] { return hub75::radio::open_hotspot(name, password); });
}

HRESULT CloseHotspot___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::radio::close_hotspot);
}

HRESULT CountGuests___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::radio::count_guests);
}

HRESULT JoinNetwork___STATIC__I4__SZARRAY_U1__SZARRAY_U1(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto name = radio_text(call);
    const auto password = radio_text(call);
    return call.finish([&] { return hub75::radio::join(name, password); });
}

HRESULT LeaveNetwork___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::radio::leave);
}

HRESULT ScanNetworks___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::radio::scan);
}

HRESULT NextNetwork___STATIC__I4__SZARRAY_U1__SZARRAY_I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto name = call.bytes();
    const auto facts = call.ints();
    return call.finish([&] {
        return facts.length == 2 ? hub75::radio::next_network(name.items, name.length, facts.items[0], facts.items[1])
                                 : static_cast<int32_t>(hub75::Status::BadArgument);
    });
}

HRESULT SlotState___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::slots::state);
}

HRESULT SpareSlotBytes___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::slots::spare_bytes);
}

HRESULT ReadStamp___STATIC__I4__I4__SZARRAY_U1(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto of_spare = call.number();
    const auto stamp = call.bytes();
    return call.finish([&] { return hub75::slots::read_stamp(of_spare != 0, stamp.items, stamp.length); });
}

HRESULT WriteSlot___STATIC__I4__I4__SZARRAY_U1__I4__I4(CLR_RT_StackFrame &stack)
{
    Call call(stack);
    const auto to = call.number();
    const auto bytes = call.bytes();
    const auto from = call.number();
    const auto count = call.number();
    return call.finish([&] { return hub75::slots::write(to, bytes.items, bytes.length, from, count); });
}

HRESULT InstallSlot___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::slots::install);
}

HRESULT ConfirmSlot___STATIC__I4(CLR_RT_StackFrame &stack)
{
    return Call(stack).finish(hub75::slots::confirm);
}

// nanoCLR calls these by position: the order is that of the externs in Native.cs.
const CLR_RT_MethodHandler method_lookup[] = {
    Start___STATIC__I4__I4__SZARRAY_I4,
    Stop___STATIC__I4__I4,
    FreeDmaBytes___STATIC__I4__I4,
    SetLevels___STATIC__I4__I4__SZARRAY_U2__SZARRAY_I4,
    Show___STATIC__I4__I4__SZARRAY_U1__I4,
    MeanLight___STATIC__I4__I4__SZARRAY_U1__I4__SZARRAY_U2,
    Fill___STATIC__I4__SZARRAY_U1__I4__I4__I4__I4__I4__I4,
    Copy___STATIC__I4__SZARRAY_U1__SZARRAY_U1__SZARRAY_I4,
    HoldDark___STATIC__I4__I4,
    KeepWifiAwake___STATIC__I4,
    FeedWatchdog___STATIC__I4__I4,
    ResetReason___STATIC__I4,
    StartSpwm___STATIC__I4__I4__SZARRAY_I4,
    IsBusy___STATIC__I4__I4,
    Hold___STATIC__I4__I4__I4__I4,
    WriteHeld___STATIC__I4__SZARRAY_U1__I4__SZARRAY_U1__I4__I4,
    Wait___STATIC__I4__I4__SZARRAY_I4__SZARRAY_I4__I4,
    ReadAsset___STATIC__I4__SZARRAY_U1__I4__SZARRAY_U1,
    LimitRadioPower___STATIC__I4__I4,
    RenewLease___STATIC__I4,
    TakeWifiFailure___STATIC__I4,
    Chip___STATIC__I4,
    Draw___STATIC__I4__SZARRAY_U1__SZARRAY_I4__SZARRAY_U1,
    DecodeClip___STATIC__I4__I4__SZARRAY_I4__SZARRAY_U1__I4__I4,
    LookUp___STATIC__I4__SZARRAY_U1__SZARRAY_I4,
    ReadStream___STATIC__I4__I4__I4__I4__I4__I4,
    WriteStream___STATIC__I4__I4__I4__I4__SZARRAY_U1__I4__I4,
    StepFrame___STATIC__I4__I4__I4,
    SetInputs___STATIC__I4__I4__SZARRAY_I4,
    Divert___STATIC__I4__I4__I4__I4__I4,
    ReadDatagram___STATIC__I4__I4__SZARRAY_U1__SZARRAY_I4,
    FileSystemBytes___STATIC__I4,
    FileSize___STATIC__I4__SZARRAY_U1,
    OpenFile___STATIC__I4__SZARRAY_U1__I4,
    ReadFile___STATIC__I4__I4__I4__SZARRAY_U1__I4,
    AppendToFile___STATIC__I4__I4__SZARRAY_U1__I4__I4,
    CloseFile___STATIC__I4__I4,
    MoveFile___STATIC__I4__SZARRAY_U1__SZARRAY_U1,
    DeleteFile___STATIC__I4__SZARRAY_U1,
    NextFileName___STATIC__I4__I4__SZARRAY_U1,
    OpenHotspot___STATIC__I4__SZARRAY_U1__SZARRAY_U1,
    CloseHotspot___STATIC__I4,
    CountGuests___STATIC__I4,
    JoinNetwork___STATIC__I4__SZARRAY_U1__SZARRAY_U1,
    LeaveNetwork___STATIC__I4,
    ScanNetworks___STATIC__I4,
    NextNetwork___STATIC__I4__SZARRAY_U1__SZARRAY_I4,
    SlotState___STATIC__I4,
    SpareSlotBytes___STATIC__I4,
    ReadStamp___STATIC__I4__I4__SZARRAY_U1,
    WriteSlot___STATIC__I4__I4__SZARRAY_U1__I4__I4,
    InstallSlot___STATIC__I4,
    ConfirmSlot___STATIC__I4,
};

} // namespace

// nanoFramework's build reads the checksum and the version from this text. After a change to Native.cs, the test
// InteropTableTests prints the new checksum.
extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_Hub75_Interop = {
    "Hub75.Interop", 0x099069F8, method_lookup, {1, 1, 0, 0}};

// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
