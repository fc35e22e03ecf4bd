// nanoFramework has no settings for the stacks and cores of its two tasks, so the linker sends the making of every task
// here. What a stack gives up goes to the managed heap, which is sized later.
#include <stdint.h>
#include <string.h>

namespace
{

struct Task
{
    const char *name;
    uint32_t stack_bytes;
    int core;
};

constexpr Task kTasks[] = {
    // The interpreter. Of its stock 15,000 bytes the device program has used 3.7 KiB in an emulator, and ESP-IDF's own
    // examples run TLS in 8. On the ESP32-S3 it would share core 0 with the network, and leave core 1 idle.
    {"main_task", 8 * 1024, 1},

    // The serial port's. Storing a file takes all but 240 of its stock 3,072 bytes.
    {"ReceiverThread", 4 * 1024, 0},
};

} // namespace

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap fixes these names
extern "C"
{
    int __real_xTaskCreatePinnedToCore(void (*run)(void *), const char *name, uint32_t stack_bytes, void *argument,
                                       unsigned priority, void *created, int core);

    int __wrap_xTaskCreatePinnedToCore(void (*run)(void *), const char *name, uint32_t stack_bytes, void *argument,
                                       unsigned priority, void *created, int core)
    {
        for (const Task &task : kTasks)
        {
            if (name != nullptr && strcmp(name, task.name) == 0)
            {
                stack_bytes = task.stack_bytes;
                core = task.core;
            }
        }
        return __real_xTaskCreatePinnedToCore(run, name, stack_bytes, argument, priority, created, core);
    }
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
