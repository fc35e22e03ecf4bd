// The ESP32-S3's bus: LCD_CAM in i8080 mode, fed by a GDMA channel.
//
// Once started, every register field and GDMA setting equals what ESP32-HUB75-MatrixPanel-DMA writes at the same
// divider. esp-hub75 differs in one: it flips the clock's idle level along with its phase. That is left out here, since
// the clock is never idle while the panel is lit.
#include "../esp/bus.h"
#include "../esp/sdk.h"

namespace hub75::esp::bus
{
namespace
{

constexpr uint32_t kPll160MHz = 3;
constexpr uint32_t kBurstBytes = 32;
constexpr uint64_t kOctalMemoryPins = uint64_t{0x1F} << 33;

// The pauses of the drivers that are known to work. ESP-IDF's i80 driver gives the FIFO 4 microseconds.
constexpr uint32_t kResetMicroseconds = 1000;
constexpr uint32_t kFifoFillMicroseconds = 100;

gdma_channel_handle_t channel = nullptr;
int channel_number = 0;

void delete_channel()
{
    gdma_del_channel(channel);
    channel = nullptr;
}

// Only one channel can be joined to the LCD, so this is also the claim on it.
Status join_channel()
{
    gdma_channel_alloc_config_t wanted = {};
    wanted.direction = GDMA_CHANNEL_DIRECTION_TX;
    const esp_err_t error = gdma_new_ahb_channel(&wanted, &channel);
    if (error != ESP_OK)
    {
        return error == ESP_ERR_NOT_FOUND ? Status::Busy : Status::PortFailed;
    }
    if (gdma_connect(channel, GDMA_MAKE_TRIGGER(GDMA_TRIG_PERIPH_LCD, 0)) != ESP_OK)
    {
        delete_channel();
        return Status::Busy;
    }
    return Status::Ok;
}

void leave_channel()
{
    gdma_disconnect(channel);
    delete_channel();
}

bool set_up_channel()
{
    // With no owner check and no write-back, DMA never changes a descriptor and reads its link afresh on every lap.
    const gdma_strategy_config_t strategy = {};
    gdma_transfer_config_t transfer = {};
    transfer.max_data_burst_size = kBurstBytes;
    return gdma_apply_strategy(channel, &strategy) == ESP_OK && gdma_config_transfer(channel, &transfer) == ESP_OK &&
           gdma_get_group_channel_id(channel, nullptr, &channel_number) == ESP_OK;
}

// The clock is 160 MHz / divider: a fractional divider would jitter, and the second stage is bypassed, though its count
// must not be zero. With LCD_CK_OUT_EDGE clear, the clock is low for the first half of a sample and rises in its
// middle.
void set_clock(uint32_t divider)
{
    REG_WRITE(LCD_CAM_LCD_CLOCK_REG, kPll160MHz << LCD_CAM_LCD_CLK_SEL_S | divider << LCD_CAM_LCD_CLKM_DIV_NUM_S |
                                         1U << LCD_CAM_LCD_CLKM_DIV_A_S | LCD_CAM_LCD_CLK_EQU_SYSCLK |
                                         1U << LCD_CAM_LCD_CLKCNT_N_S);
}

// The module's reset has left it in i8080 mode, with no command phase, no colour conversion and no delays.
void set_endless_output()
{
    REG_SET_BIT(LCD_CAM_LCD_MISC_REG, LCD_CAM_LCD_BK_EN);

    // Without the two dummy clocks DMA does not start reliably. The panel shifts them in with LAT low, to no effect.
    REG_SET_BIT(LCD_CAM_LCD_USER_REG, LCD_CAM_LCD_ALWAYS_OUT_EN | LCD_CAM_LCD_2BYTE_EN | LCD_CAM_LCD_DOUT |
                                          LCD_CAM_LCD_DUMMY | 1U << LCD_CAM_LCD_DUMMY_CYCLELEN_S);
}

} // namespace

const Facts kFacts = {Chip::Esp32S3, false, LCD_DATA_OUT0_IDX, LCD_PCLK_IDX};

// ESP-IDF reserves GPIO 33 to 37 for octal flash, but for octal PSRAM only the chip select.
uint64_t unreserved_memory_pins()
{
#if defined(CONFIG_SPIRAM_MODE_OCT)
    const bool octal = true;
#else
    const bool octal = false;
#endif
    return octal && heap_caps_get_total_size(MALLOC_CAP_SPIRAM) > 0 ? kOctalMemoryPins : 0;
}

Status open(int clock_divider)
{
    const Status status = join_channel();
    if (status != Status::Ok)
    {
        return status;
    }
    if (!set_up_channel())
    {
        leave_channel();
        return Status::PortFailed;
    }

    // A restart resets GDMA but leaves LCD_CAM running.
    periph_module_enable(PERIPH_LCD_CAM_MODULE);
    periph_module_reset(PERIPH_LCD_CAM_MODULE);
    REG_SET_BIT(LCD_CAM_LCD_USER_REG, LCD_CAM_LCD_RESET);
    esp_rom_delay_us(kResetMicroseconds);

    set_clock(clock_divider);
    set_endless_output();
    gdma_reset(channel);
    esp_rom_delay_us(kResetMicroseconds);
    REG_SET_BIT(LCD_CAM_LCD_USER_REG, LCD_CAM_LCD_UPDATE);
    REG_SET_BIT(LCD_CAM_LCD_MISC_REG, LCD_CAM_LCD_AFIFO_RESET);
    return Status::Ok;
}

Status start(uint32_t first_descriptor)
{
    if (gdma_start(channel, static_cast<intptr_t>(first_descriptor)) != ESP_OK)
    {
        return Status::PortFailed;
    }
    esp_rom_delay_us(kFifoFillMicroseconds);
    REG_SET_BIT(LCD_CAM_LCD_USER_REG, LCD_CAM_LCD_START);
    return Status::Ok;
}

// The whole address of the descriptor after the one that GDMA has fetched last. GDMA fetches one ahead, so this leads
// the data by one or two descriptors, and never trails it.
uint32_t position()
{
    static_assert(kPositionSlack >= 2);
    return GDMA.channel[channel_number].out.dscr;
}

void close()
{
    REG_CLR_BIT(LCD_CAM_LCD_USER_REG, LCD_CAM_LCD_START);
    REG_SET_BIT(LCD_CAM_LCD_USER_REG, LCD_CAM_LCD_UPDATE);
    gdma_stop(channel);
    gdma_reset(channel);
    leave_channel();
    periph_module_disable(PERIPH_LCD_CAM_MODULE);
}

} // namespace hub75::esp::bus
