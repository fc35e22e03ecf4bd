// The ESP32's bus: I2S1 in LCD mode.
//
// Once started, every register field equals what ESP32-HUB75-MatrixPanel-DMA and esp-hub75 write at the same divider,
// but for I2S_CLK_EN. ESP-IDF sets that with the claim on the peripheral, which those two drivers do not make.
#include "../esp/bus.h"
#include "../esp/sdk.h"

namespace hub75::esp::bus
{
namespace
{

// I2S0 is the only one that can serve the ADC and the DAC.
constexpr int kI2s = 1;

constexpr uint32_t kSampleBits = 16;
constexpr uint32_t kBitClockDivider = 2; // the least allowed
constexpr uint32_t kFifoThresholdWords = 32;
constexpr uint32_t kOneChannel = 1; // as both the FIFO's mode and the channels' mode

} // namespace

// These four are static because, in an image for chips older than revision 3, ESP-IDF's register macros do not compile
// inside an unnamed namespace.
static void pulse(uint32_t address, uint32_t bits)
{
    REG_SET_BIT(address, bits);
    REG_CLR_BIT(address, bits);
}

// WS, the clock on the pin, is 160 MHz / divider / kBitClockDivider / 2.
static void set_clock(uint32_t divider)
{
    REG_WRITE(I2S_SAMPLE_RATE_CONF_REG(kI2s),
              kSampleBits << I2S_TX_BITS_MOD_S | kBitClockDivider << I2S_TX_BCK_DIV_NUM_S |
                  kSampleBits << I2S_RX_BITS_MOD_S | kBitClockDivider << I2S_RX_BCK_DIV_NUM_S);
    REG_WRITE(I2S_CLKM_CONF_REG(kI2s), I2S_CLK_EN | 1U << I2S_CLKM_DIV_A_S | divider << I2S_CLKM_DIV_NUM_S);
}

static void set_lcd_mode()
{
    REG_WRITE(I2S_CONF2_REG(kI2s), I2S_LCD_EN);

    // This clears I2S_TX_RIGHT_FIRST, so WS is low for the first half of a sample and rises in its middle.
    // ESP-IDF's i80 driver gets the same edge the other way round: it sets that bit and inverts the pin.
    REG_WRITE(I2S_CONF_REG(kI2s), 0);

    REG_WRITE(I2S_FIFO_CONF_REG(kI2s), I2S_DSCR_EN | kOneChannel << I2S_TX_FIFO_MOD_S | I2S_TX_FIFO_MOD_FORCE_EN |
                                           I2S_RX_FIFO_MOD_FORCE_EN | kFifoThresholdWords << I2S_TX_DATA_NUM_S |
                                           kFifoThresholdWords << I2S_RX_DATA_NUM_S);
    REG_WRITE(I2S_CONF_CHAN_REG(kI2s), kOneChannel << I2S_TX_CHAN_MOD_S | kOneChannel << I2S_RX_CHAN_MOD_S);

    // This clears I2S_TX_STOP_EN: a late word must not stop the transmitter.
    REG_WRITE(I2S_CONF1_REG(kI2s), 0);
}

static void reset_transmitter()
{
    pulse(I2S_CONF_REG(kI2s), I2S_TX_FIFO_RESET);
    pulse(I2S_LC_CONF_REG(kI2s), I2S_OUT_RST);
    pulse(I2S_LC_CONF_REG(kI2s), I2S_AHBM_RST);
    pulse(I2S_CONF_REG(kI2s), I2S_TX_RESET);
}

// A 16-bit sample leaves on the upper 16 of the 24 data lines.
const Facts kFacts = {Chip::Esp32, true, I2S1O_DATA_OUT8_IDX, I2S1O_WS_OUT_IDX};

uint64_t unreserved_memory_pins()
{
    return 0;
}

Status open(int clock_divider)
{
    // The claim powers and resets the peripheral, and System.Device.I2s honours it.
    if (i2s_platform_acquire_occupation(I2S_CTLR_HP, kI2s, "hub75") != ESP_OK)
    {
        return Status::Busy;
    }
    set_clock(clock_divider);
    set_lcd_mode();
    reset_transmitter();
    return Status::Ok;
}

Status start(uint32_t first_descriptor)
{
    // With no owner check and no write-back, DMA never changes a descriptor and reads its link afresh on every lap.
    REG_WRITE(I2S_LC_CONF_REG(kI2s), I2S_OUT_DATA_BURST_EN | I2S_OUTDSCR_BURST_EN);
    REG_WRITE(I2S_OUT_LINK_REG(kI2s), first_descriptor & I2S_OUTLINK_ADDR);
    REG_SET_BIT(I2S_OUT_LINK_REG(kI2s), I2S_OUTLINK_START);
    REG_SET_BIT(I2S_CONF_REG(kI2s), I2S_TX_START);
    return Status::Ok;
}

// The whole address of the current descriptor. The one that DMA has fetched ahead has a register of its own.
uint32_t position()
{
    return REG_READ(I2S_OUTLINK_DSCR_REG(kI2s));
}

void close()
{
    REG_CLR_BIT(I2S_CONF_REG(kI2s), I2S_TX_START);
    REG_WRITE(I2S_OUT_LINK_REG(kI2s), I2S_OUTLINK_STOP);
    reset_transmitter();
    i2s_platform_release_occupation(I2S_CTLR_HP, kI2s);
}

} // namespace hub75::esp::bus
