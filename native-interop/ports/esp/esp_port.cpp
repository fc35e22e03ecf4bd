// The port of both chips: memory, time, and the order in which the pins and the bus start and stop.
#include "bus.h"
#include "chores.h"
#include "pins.h"
#include "sdk.h"

namespace hub75
{
namespace esp
{
namespace
{

// Only frames may be in PSRAM: the ESP32's DMA cannot read it, and the ESP32-S3's falls behind whenever flash is busy.
constexpr uint32_t kTableMemory = MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT;
constexpr uint32_t kDmaMemory = kTableMemory | MALLOC_CAP_DMA;

// An idle bus is all zeros, which on OE means lit. This is over fifteen samples at the slowest clock.
constexpr uint32_t kFirstSampleMicroseconds = 100;

// The RTC's memory is slow and otherwise idle. Only a wall that is short of internal RAM keeps its picture there.
constexpr size_t kLeastRtcPicture = 3 * 1024;
RTC_NOINIT_ATTR uint32_t rtc_picture[6 * 1024 / sizeof(uint32_t)];
bool rtc_picture_is_taken = false;

portMUX_TYPE exclusive = portMUX_INITIALIZER_UNLOCKED;

class EspPort final : public Port
{
public:
    void *allocate(size_t bytes, Memory kind) override
    {
        void *block = kind >= Memory::Frame ? heap_caps_malloc(bytes, MALLOC_CAP_SPIRAM) : nullptr;
        if (block == nullptr && kind == Memory::Picture && bytes >= kLeastRtcPicture && bytes <= sizeof rtc_picture &&
            !rtc_picture_is_taken)
        {
            rtc_picture_is_taken = true;
            return rtc_picture;
        }
        return block != nullptr ? block : heap_caps_malloc(bytes, kind == Memory::Dma ? kDmaMemory : kTableMemory);
    }

    void release(void *block) override
    {
        if (block == rtc_picture)
        {
            rtc_picture_is_taken = false;
            return;
        }
        heap_caps_free(block);
    }

    size_t free_dma_bytes() override
    {
        return heap_caps_get_free_size(kDmaMemory);
    }

    bool shares_dma_memory(const void *block) override
    {
        return block != rtc_picture && esp_ptr_internal(block);
    }

    uint32_t bus_address(const void *in_dma_block) override
    {
        return static_cast<uint32_t>(reinterpret_cast<uintptr_t>(in_dma_block));
    }

    bool swaps_pairs() override
    {
        return bus::kFacts.swaps_pairs;
    }

    Status open(const PortSettings &settings) override
    {
        if (has_pins_)
        {
            return Status::Busy;
        }
        if (settings.chip != bus::kFacts.chip)
        {
            return Status::WrongChip;
        }
        Status status = pins::claim(settings);
        has_pins_ = status == Status::Ok;
        if (has_pins_)
        {
            status = keep_clock_running() ? bus::open(settings.clock_divider) : Status::PortFailed;
            has_bus_ = status == Status::Ok;
        }
        if (status != Status::Ok)
        {
            close();
        }
        return status;
    }

    void clock_out(uint16_t sample) override
    {
        pins::clock_out(sample);
    }

    Status start(uint32_t first_descriptor) override
    {
        pins::connect_all_but_oe();
        const Status status = bus::start(first_descriptor);
        started_at_ = microseconds();
        if (status == Status::Ok)
        {
            esp_rom_delay_us(kFirstSampleMicroseconds);
            pins::connect_oe();
        }
        return status;
    }

    uint32_t started_at() override
    {
        return started_at_;
    }

    uint32_t position() override
    {
        return bus::position();
    }

    void begin_exclusive() override
    {
        portENTER_CRITICAL(&exclusive);
    }

    void end_exclusive() override
    {
        portEXIT_CRITICAL(&exclusive);
    }

    uint32_t microseconds() override
    {
        return static_cast<uint32_t>(esp_timer_get_time());
    }

    void relax() override
    {
        esp_rom_delay_us(1);
    }

    Status start_chore(Chore &chore) override
    {
        return chores::start(chore);
    }

    void hurry_chore() override
    {
        chores::hurry();
    }

    void go_dark() override
    {
        pins::blank();
    }

    void close() override
    {
        chores::end();
        if (has_pins_)
        {
            pins::release();
            has_pins_ = false;
        }
        if (has_bus_)
        {
            bus::close();
            has_bus_ = false;
        }
        if (power_lock_ != nullptr)
        {
            esp_pm_lock_release(power_lock_);
            esp_pm_lock_delete(power_lock_);
            power_lock_ = nullptr;
        }
    }

private:
    // The bus runs from the PLL, which frequency scaling and automatic light sleep would both turn off.
    // An image built without power management does neither.
    bool keep_clock_running()
    {
        const esp_err_t error = esp_pm_lock_create(ESP_PM_APB_FREQ_MAX, 0, "hub75", &power_lock_);
        if (error == ESP_OK)
        {
            esp_pm_lock_acquire(power_lock_);
        }
        return error == ESP_OK || error == ESP_ERR_NOT_SUPPORTED;
    }

    bool has_pins_ = false;
    bool has_bus_ = false;
    uint32_t started_at_ = 0;
    esp_pm_lock_handle_t power_lock_ = nullptr;
};

EspPort port;

} // namespace
} // namespace esp

Port &port_of(int /*unit*/)
{
    return esp::port;
}

} // namespace hub75
