// nanoFramework gives its interpreter a stack of 15,000 bytes, and has no setting for it. The find module has the
// linker send the making of every task here. What the stack gives up goes to the managed heap, which is sized later.
#include <stdint.h>
#include <string.h>

namespace
{

// The device program has used 3.7 KiB in an emulator. ESP-IDF's own examples run TLS in 8.
constexpr uint32_t kInterpreterStackBytes = 8 * 1024;

} // namespace

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap fixes these names
extern "C"
{
    int __real_xTaskCreatePinnedToCore(void (*run)(void *), const char *name, uint32_t stack_bytes, void *argument,
                                       unsigned priority, void *created, int core);

    int __wrap_xTaskCreatePinnedToCore(void (*run)(void *), const char *name, uint32_t stack_bytes, void *argument,
                                       unsigned priority, void *created, int core)
    {
        const bool is_interpreter = name != nullptr && strcmp(name, "main_task") == 0;
        return __real_xTaskCreatePinnedToCore(run, name, is_interpreter ? kInterpreterStackBytes : stack_bytes,
                                              argument, priority, created, core);
    }
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
