// Calls the method table as nanoCLR would, with a core that only notes what it was given.
#include "../../api/api.h"
#include "fake_chip.h"

#include <initializer_list>
#include <string.h>

// An argument is a number, or an array whose length is that number and whose address is storage + number.
struct CLR_RT_StackFrame
{
    int null_argument = -1;
    int result = 0;
};

extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_Hub75_Interop;

namespace
{

constexpr HRESULT kNullReference = -1;
constexpr int32_t kResult = 75;

int32_t storage[16];
char heard[80];
void (*soft_reboot_handler)() = nullptr;

int value_of(unsigned index)
{
    return static_cast<int>(index) + 1;
}

template <typename Item>
HRESULT marshal(const CLR_RT_StackFrame &stack, unsigned index, CLR_RT_TypedArray<Item> &array)
{
    array = {reinterpret_cast<Item *>(storage + value_of(index)), static_cast<unsigned>(value_of(index))};
    return static_cast<int>(index) == stack.null_argument ? kNullReference : S_OK;
}

int32_t at(const void *array)
{
    return static_cast<int32_t>(static_cast<const int32_t *>(array) - storage);
}

int32_t hear(const char *name, std::initializer_list<int32_t> arguments)
{
    int length = snprintf(heard, sizeof heard, "%s", name);
    for (const int32_t argument : arguments)
    {
        length += snprintf(heard + length, sizeof heard - length, " %d", argument);
    }
    return kResult;
}

HRESULT call(int slot, CLR_RT_StackFrame &stack)
{
    heard[0] = '\0';
    return static_cast<const CLR_RT_MethodHandler *>(g_CLR_AssemblyNative_Hub75_Interop.methods)[slot](stack);
}

} // namespace

// NOLINTBEGIN: one-line stand-ins
// clang-format off
HRESULT Interop_Marshal_INT32(const CLR_RT_StackFrame &, unsigned index, int &value) { value = value_of(index); return S_OK; }
HRESULT Interop_Marshal_UINT8_ARRAY(const CLR_RT_StackFrame &stack, unsigned index, CLR_RT_TypedArray<unsigned char> &array) { return marshal(stack, index, array); }
HRESULT Interop_Marshal_UINT16_ARRAY(const CLR_RT_StackFrame &stack, unsigned index, CLR_RT_TypedArray<unsigned short> &array) { return marshal(stack, index, array); }
HRESULT Interop_Marshal_INT32_ARRAY(const CLR_RT_StackFrame &stack, unsigned index, CLR_RT_TypedArray<int> &array) { return marshal(stack, index, array); }
void SetResult_INT32(CLR_RT_StackFrame &stack, int value) { stack.result = value; }
void HAL_AddSoftRebootHandler(void (*handler)()) { soft_reboot_handler = handler; }

int32_t hub75_start(int32_t a, const int32_t *b, int32_t c) { return hear("start", {a, at(b), c}); }
int32_t hub75_start_spwm(int32_t a, const int32_t *b, int32_t c) { return hear("start_spwm", {a, at(b), c}); }
int32_t hub75_is_busy(int32_t a) { return hear("is_busy", {a}); }
int32_t hub75_stop(int32_t a) { return hear("stop", {a}); }
int32_t hub75_free_dma_bytes(int32_t a) { return hear("free_dma_bytes", {a}); }
int32_t hub75_set_levels(int32_t a, const uint16_t *b, int32_t c, const int32_t *d, int32_t e) { return hear("set_levels", {a, at(b), c, at(d), e}); }
int32_t hub75_show(int32_t a, const uint8_t *b, int32_t c, int32_t d) { return hear("show", {a, at(b), c, d}); }
int32_t hub75_mean_light(int32_t a, const uint8_t *b, int32_t c, int32_t d, const uint16_t *e, int32_t f) { return hear("mean_light", {a, at(b), c, d, at(e), f}); }
int32_t hub75_fill(uint8_t *a, int32_t b, int32_t c, int32_t d, int32_t e, int32_t f, int32_t g, int32_t h) { return hear("fill", {at(a), b, c, d, e, f, g, h}); }
int32_t hub75_copy(uint8_t *a, int32_t b, const uint8_t *c, int32_t d, const int32_t *e, int32_t f) { return hear("copy", {at(a), b, at(c), d, at(e), f}); }
int32_t hub75_hold(int32_t a, int32_t b, int32_t c) { return c == 0 ? 0 : hear("hold", {a, b, c}); }
int32_t hub75_write_held(const uint8_t *a, int32_t b, int32_t c, const uint8_t *d, int32_t e, int32_t f, int32_t g) { return hear("write_held", {at(a), b, c, at(d), e, f, g}); }
int32_t hub75_wait(int32_t a, int32_t *b, int32_t c, int32_t *d, int32_t e, int32_t f) { return hear("wait", {a, at(b), c, at(d), e, f}); }
int32_t hub75_read_stream(int32_t a, int32_t b, int32_t c, int32_t d, int32_t e) { return hear("read_stream", {a, b, c, d, e}); }
int32_t hub75_write_stream(int32_t a, int32_t b, int32_t c, const uint8_t *d, int32_t e, int32_t f, int32_t g) { return hear("write_stream", {a, b, c, at(d), e, f, g}); }
int32_t hub75_step_frame(int32_t a, int32_t b) { return hear("step_frame", {a, b}); }
int32_t hub75_set_inputs(int32_t a, const int32_t *b, int32_t c) { return hear("set_inputs", {a, at(b), c}); }
int32_t hub75_divert(int32_t a, int32_t b, int32_t c, int32_t d) { return d == 0 ? 0 : hear("divert", {a, b, c, d}); }
int32_t hub75_read_datagram(int32_t a, uint8_t *b, int32_t c, int32_t *d, int32_t e) { return hear("read_datagram", {a, at(b), c, at(d), e}); }
int32_t hub75_draw(uint8_t *a, int32_t b, const int32_t *c, int32_t d, const uint8_t *e, int32_t f) { return hear("draw", {at(a), b, at(c), d, at(e), f}); }
int32_t hub75_decode_clip(int32_t a, int32_t *b, int32_t c, const uint8_t *d, int32_t e, int32_t f, int32_t g) { return hear("decode_clip", {a, at(b), c, at(d), e, f, g}); }
int32_t hub75_read_asset(const uint8_t *a, int32_t b, int32_t c, uint8_t *d, int32_t e) { return hear("read_asset", {at(a), b, c, at(d), e}); }
// clang-format on
// NOLINTEND

void test_marshalling()
{
    const char *const expected[] = {"start 1 2 2",          "stop 1",          "free_dma_bytes 1",
                                    "set_levels 1 2 2 3 3", "show 1 2 2 3",    "mean_light 1 2 2 3 4 4",
                                    "fill 1 1 2 3 4 5 6 7", "copy 1 1 2 2 3 3"};
    int slot = 0;
    for (const char *arguments : expected)
    {
        CLR_RT_StackFrame stack;
        CHECK(call(slot++, stack) == S_OK && stack.result == kResult && strcmp(heard, arguments) == 0);
    }

    // The board's four calls lie between.
    slot += 4;
    for (const char *arguments : {"start_spwm 1 2 2", "is_busy 1", "hold 1 2 3", "write_held 1 1 2 3 3 4 5",
                                  "wait 1 2 2 3 3 4", "read_asset 1 1 2 3 3"})
    {
        CLR_RT_StackFrame stack;
        CHECK(call(slot++, stack) == S_OK && stack.result == kResult && strcmp(heard, arguments) == 0);
    }

    constexpr int kReadStream = 25;
    slot = kReadStream;
    for (const char *arguments : {"read_stream 1 2 3 4 5", "write_stream 1 2 3 4 4 5 6", "step_frame 1 2",
                                  "set_inputs 1 2 2", "divert 1 2 3 4", "read_datagram 1 2 2 3 3"})
    {
        CLR_RT_StackFrame stack;
        CHECK(call(slot++, stack) == S_OK && stack.result == kResult && strcmp(heard, arguments) == 0);
    }

    // Copy's arguments are all arrays. Whichever is null, the core is not called.
    constexpr int kCopy = 7;
    for (int argument = 0; argument < 3; ++argument)
    {
        CLR_RT_StackFrame stack{argument};
        CHECK(call(kCopy, stack) == kNullReference && heard[0] == '\0');
    }

    // A soft reboot stops the display and disarms the watchdog, which would otherwise restart the chip in this wait.
    constexpr int kFeedWatchdog = 10;
    CLR_RT_StackFrame stack;
    CHECK(soft_reboot_handler != nullptr && call(kFeedWatchdog, stack) == S_OK && stack.result == 0);
    soft_reboot_handler();
    CHECK(strcmp(heard, "stop 0") == 0);
    fake::chip.wait(1000);
}
