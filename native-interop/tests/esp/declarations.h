// Stands in for nanoclr/clr.h and ports/esp/sdk.h on a PC: just the members that this project uses, of both chips.
// fake_chip.cpp defines them.
#pragma once
#define HUB75_NANOCLR_CLR_H
#define HUB75_ESP_SDK_H
#define HUB75_ESP_SLOTS_SDK_H

#include <errno.h>
#include <netinet/in.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/select.h>

// NOLINTBEGIN: the names and shapes are nanoCLR's and ESP-IDF's
// clang-format off

// nanoCLR
typedef int HRESULT;
constexpr HRESULT S_OK = 0;
struct CLR_RT_StackFrame;
typedef HRESULT (*CLR_RT_MethodHandler)(CLR_RT_StackFrame &stack);
struct CLR_RT_NativeAssemblyData { const char *name; unsigned checksum; const void *methods; struct { uint16_t a, b, c, d; } version; };
template <class T> struct CLR_RT_TypedArray { T *data = nullptr; unsigned size = 0; T *GetBuffer() { return data; } unsigned GetSize() { return size; } };
HRESULT Interop_Marshal_INT32(const CLR_RT_StackFrame &stack, unsigned index, int &value);
HRESULT Interop_Marshal_UINT8_ARRAY(const CLR_RT_StackFrame &stack, unsigned index, CLR_RT_TypedArray<unsigned char> &array);
HRESULT Interop_Marshal_UINT16_ARRAY(const CLR_RT_StackFrame &stack, unsigned index, CLR_RT_TypedArray<unsigned short> &array);
HRESULT Interop_Marshal_INT32_ARRAY(const CLR_RT_StackFrame &stack, unsigned index, CLR_RT_TypedArray<int> &array);
void SetResult_INT32(CLR_RT_StackFrame &stack, int value);
void HAL_AddSoftRebootHandler(void (*handler)());
bool CPU_GPIO_PinIsBusy(uint32_t pin);
bool CPU_GPIO_ReservePin(uint32_t pin, bool reserve);
enum { BlockUsage_CODE = 0x20, BlockUsage_DEPLOYMENT = 0x50 };
struct BlockStorageStream { uintptr_t MemoryMappedAddress; unsigned Length; };
bool debugger_is_Stopped();
#define CLR_EE_DBG_IS(condition) debugger_is_##condition()

// System
#define IRAM_ATTR
#define RTC_NOINIT_ATTR
typedef int esp_err_t;
enum { ESP_OK = 0, ESP_ERR_NO_MEM = 0x101, ESP_ERR_INVALID_STATE = 0x103, ESP_ERR_NOT_FOUND = 0x105, ESP_ERR_NOT_SUPPORTED = 0x106 };
enum esp_reset_reason_t { ESP_RST_POWERON = 1, ESP_RST_SW = 3, ESP_RST_PANIC, ESP_RST_INT_WDT, ESP_RST_TASK_WDT, ESP_RST_WDT, ESP_RST_BROWNOUT = 9 };
esp_reset_reason_t esp_reset_reason();
void esp_reset_reason_set_hint(esp_reset_reason_t hint);
[[noreturn]] void esp_system_abort(const char *details);
void esp_rom_delay_us(uint32_t microseconds);
typedef int portMUX_TYPE;
#define portMUX_INITIALIZER_UNLOCKED 0
#define portENTER_CRITICAL(lock) (++*(lock))
#define portEXIT_CRITICAL(lock) (--*(lock))
enum { MALLOC_CAP_8BIT = 1 << 2, MALLOC_CAP_DMA = 1 << 3, MALLOC_CAP_SPIRAM = 1 << 10, MALLOC_CAP_INTERNAL = 1 << 11 };
void *heap_caps_malloc(size_t bytes, uint32_t caps);
void heap_caps_free(void *block);
inline bool esp_ptr_internal(const void *) { return true; }
size_t heap_caps_get_free_size(uint32_t caps);
size_t heap_caps_get_total_size(uint32_t caps);
enum wifi_ps_type_t { WIFI_PS_NONE };
esp_err_t esp_wifi_set_ps(wifi_ps_type_t type);
esp_err_t esp_wifi_set_max_tx_power(int8_t power);
enum wifi_interface_t { WIFI_IF_STA, WIFI_IF_AP };
enum { WIFI_ALL_CHANNEL_SCAN = 1, WIFI_CONNECT_AP_BY_SIGNAL = 0 };
enum wifi_auth_mode_t { WIFI_AUTH_OPEN, WIFI_AUTH_WPA2_PSK = 3 };
union wifi_config_t
{
    struct { int scan_method, sort_method; uint8_t ssid[32], password[64]; } sta;
    struct { uint8_t ssid[32], password[64], ssid_len, ssid_hidden, max_connection; wifi_auth_mode_t authmode; } ap;
};
typedef const char *esp_event_base_t;
typedef void (*esp_event_handler_t)(void *argument, esp_event_base_t base, int32_t id, void *event);
constexpr esp_event_base_t WIFI_EVENT = "WIFI_EVENT";
enum { WIFI_EVENT_STA_DISCONNECTED = 5, WIFI_REASON_CONNECTION_FAIL = 205 };
struct wifi_event_sta_disconnected_t { uint8_t reason; };
esp_err_t esp_event_handler_register(esp_event_base_t base, int32_t id, esp_event_handler_t handler, void *argument);
typedef struct esp_netif_obj esp_netif_t;
esp_netif_t *esp_netif_get_handle_from_ifkey(const char *key);
esp_err_t esp_netif_dhcpc_stop(esp_netif_t *netif);
esp_err_t esp_netif_dhcpc_start(esp_netif_t *netif);

// Power management and timers
enum esp_pm_lock_type_t { ESP_PM_APB_FREQ_MAX = 1 };
typedef int *esp_pm_lock_handle_t;
esp_err_t esp_pm_lock_create(esp_pm_lock_type_t type, int argument, const char *name, esp_pm_lock_handle_t *lock);
esp_err_t esp_pm_lock_acquire(esp_pm_lock_handle_t lock);
esp_err_t esp_pm_lock_release(esp_pm_lock_handle_t lock);
esp_err_t esp_pm_lock_delete(esp_pm_lock_handle_t lock);
struct esp_timer_create_args_t { void (*callback)(void *); const char *name; bool skip_unhandled_events; };
typedef esp_timer_create_args_t *esp_timer_handle_t;
esp_err_t esp_timer_create(const esp_timer_create_args_t *arguments, esp_timer_handle_t *timer);
esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t microseconds);
esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t microseconds);
esp_err_t esp_timer_stop(esp_timer_handle_t timer);
int64_t esp_timer_get_time();

// FreeRTOS and lwIP, whose types are POSIX's
enum { pdTRUE = 1, portMAX_DELAY = -1, portTICK_PERIOD_MS = 10, LWIP_SOCKET_OFFSET = 48 };
typedef int StaticSemaphore_t, *SemaphoreHandle_t;
inline SemaphoreHandle_t xSemaphoreCreateBinaryStatic(StaticSemaphore_t *storage) { return storage; }
inline SemaphoreHandle_t xSemaphoreCreateMutexStatic(StaticSemaphore_t *storage) { return &(*storage = pdTRUE); }
inline int xSemaphoreGive(SemaphoreHandle_t semaphore) { return *semaphore = 1; }
int xSemaphoreTake(SemaphoreHandle_t semaphore, int ticks);
uint32_t xTaskGetTickCount();
struct netif { uint8_t ip_addr[4], netmask[4]; bool is_up; };
#define netif_is_up(interface) ((interface)->is_up)
#define netif_ip4_addr(interface) (&(interface)->ip_addr)
#define netif_ip4_netmask(interface) (&(interface)->netmask)
const char *esp_netif_get_ifkey(esp_netif_t *netif);
void *esp_netif_get_netif_impl(esp_netif_t *netif);
void esp_netif_free_rx_buffer(void *netif, void *buffer);
struct pbuf { uint16_t tot_len; void *payload; };
struct netconn { int recv_avail; };
struct lwip_sock { netconn *conn; struct { struct pbuf *pbuf; } lastdata; int16_t rcvevent; uint16_t errevent; uint16_t sendevent; };
lwip_sock *lwip_socket_dbg_get_socket(int socket);
int lwip_select(int count, fd_set *readable, fd_set *writable, fd_set *failed, timeval *timeout);
long lwip_recvfrom(int socket, void *buffer, size_t room, int flags, sockaddr *from, socklen_t *from_length);
enum err_t { ERR_OK = 0, ERR_INPROGRESS = -5 };
enum { LWIP_DNS_ADDRTYPE_IPV4 };
struct ip_addr_t { uint32_t addr; };
#define ip_2_ip4(address) (address)
typedef void (*dns_found_callback)(const char *name, const ip_addr_t *address, void *argument);
err_t dns_gethostbyname_addrtype(const char *name, ip_addr_t *address, dns_found_callback found, void *argument, int type);
err_t tcpip_try_callback(void (*function)(void *), void *argument);

// The station and the hotspot
extern bool NF_ESP32_IsToConnect;
struct SOCK_fd_set { unsigned fd_count; };
struct SOCK_timeval;
enum wifi_mode_t { WIFI_MODE_NULL, WIFI_MODE_STA, WIFI_MODE_APSTA = 3 };
enum wifi_storage_t { WIFI_STORAGE_RAM = 1 };
enum { WIFI_EVENT_SCAN_DONE = 1, PBUF_TRANSPORT, PBUF_RAM };
struct wifi_ap_record_t { uint8_t ssid[33]; int8_t rssi; wifi_auth_mode_t authmode; };
struct wifi_sta_list_t { int num; };
struct esp_netif_ip_info_t { ip_addr_t ip, netmask, gw; };
struct esp_netif_inherent_config_t { const esp_netif_ip_info_t *ip_info; };
#define ESP_NETIF_INHERENT_DEFAULT_WIFI_AP() {}
esp_err_t esp_wifi_set_storage(wifi_storage_t storage);
esp_err_t esp_wifi_get_mode(wifi_mode_t *mode);
esp_err_t esp_wifi_set_mode(wifi_mode_t mode);
esp_err_t esp_wifi_set_config(wifi_interface_t interface, wifi_config_t *config);
esp_err_t esp_wifi_connect();
esp_err_t esp_wifi_disconnect();
esp_err_t esp_wifi_scan_start(const void *config, bool block);
esp_err_t esp_wifi_scan_get_ap_record(wifi_ap_record_t *record);
esp_err_t esp_wifi_clear_ap_list();
esp_err_t esp_wifi_ap_get_sta_list(wifi_sta_list_t *list);
esp_err_t esp_wifi_set_default_wifi_ap_handlers();
esp_netif_t *esp_netif_create_wifi(wifi_interface_t interface, const esp_netif_inherent_config_t *config);
esp_err_t esp_netif_tcpip_exec(esp_err_t (*function)(void *), void *argument);
uint32_t esp_random();
struct udp_pcb;
typedef void (*udp_recv_fn)(void *argument, udp_pcb *pcb, pbuf *buffer, const ip_addr_t *from, uint16_t port);
udp_pcb *udp_new();
err_t udp_bind(udp_pcb *pcb, const ip_addr_t *address, uint16_t port);
void udp_recv(udp_pcb *pcb, udp_recv_fn function, void *argument);
err_t udp_sendto(udp_pcb *pcb, pbuf *buffer, const ip_addr_t *to, uint16_t port);
pbuf *pbuf_alloc(int layer, uint16_t length, int type);
uint8_t pbuf_free(pbuf *buffer);
void pbuf_realloc(pbuf *buffer, uint16_t length);
uint16_t pbuf_copy_partial(const pbuf *buffer, void *to, uint16_t length, uint16_t offset);

// Flash
enum { ESP_PARTITION_TYPE_DATA = 1, ESP_PARTITION_SUBTYPE_ANY = 0xFF };
constexpr char kFilesRoot[] = "./";
struct esp_partition_t { uint32_t size; };
const esp_partition_t *esp_partition_find_first(int type, int subtype, const char *label);
void mspi_timing_enter_high_speed_mode(bool control_spi1);

// Updates
typedef uint32_t esp_ota_handle_t;
enum esp_ota_img_states_t { ESP_OTA_IMG_NEW, ESP_OTA_IMG_PENDING_VERIFY, ESP_OTA_IMG_VALID, ESP_OTA_IMG_ABORTED = 4, ESP_OTA_IMG_UNDEFINED = -1 };
constexpr esp_err_t ESP_ERR_OTA_VALIDATE_FAILED = 0x1503;
constexpr size_t OTA_WITH_SEQUENTIAL_WRITES = 0xFFFFFFFE;
esp_err_t esp_register_freertos_tick_hook(void (*hook)());
esp_err_t esp_partition_read(const esp_partition_t *partition, size_t offset, void *bytes, size_t count);
const esp_partition_t *esp_ota_get_running_partition();
const esp_partition_t *esp_ota_get_next_update_partition(const esp_partition_t *from);
esp_err_t esp_ota_get_state_partition(const esp_partition_t *partition, esp_ota_img_states_t *state);
esp_err_t esp_ota_begin(const esp_partition_t *partition, size_t bytes, esp_ota_handle_t *handle);
esp_err_t esp_ota_write(esp_ota_handle_t handle, const void *bytes, size_t count);
esp_err_t esp_ota_abort(esp_ota_handle_t handle);
esp_err_t esp_ota_set_boot_partition(const esp_partition_t *partition);
esp_err_t esp_ota_mark_app_valid_cancel_rollback();

// SPI
enum spi_host_device_t { SPI2_HOST = 1 };
enum spi_dma_chan_t { SPI_DMA_CH_AUTO = 3 };
enum { ESP_INTR_FLAG_LEVEL1 = 1 << 1, ESP_INTR_FLAG_IRAM = 1 << 10 };
struct spi_bus_config_t { int intr_flags; };

// GPIO
enum gpio_num_t : int {};
enum gpio_drive_cap_t : int {};
enum gpio_mode_t { GPIO_MODE_DISABLE = 0, GPIO_MODE_OUTPUT = 2 };
struct gpio_config_t { uint64_t pin_bit_mask; gpio_mode_t mode; };
enum { SIG_GPIO_OUT_IDX = 256 };
#define GPIO_IS_VALID_OUTPUT_GPIO(gpio) ((gpio) >= 0 && ((1ULL << (gpio)) & SOC_GPIO_VALID_OUTPUT_GPIO_MASK) != 0)
esp_err_t gpio_config(const gpio_config_t *config);
esp_err_t gpio_set_level(gpio_num_t gpio, uint32_t level);
esp_err_t gpio_set_drive_capability(gpio_num_t gpio, gpio_drive_cap_t strength);
void esp_rom_gpio_connect_out_signal(uint32_t gpio, uint32_t signal, bool inverted, bool enable_inverted);
uint64_t esp_gpio_reserve(uint64_t mask);
uint64_t esp_gpio_revoke(uint64_t mask);
bool esp_gpio_is_reserved(uint64_t mask);

// Registers, by their offsets
uint32_t REG_READ(uint32_t address);
void REG_WRITE(uint32_t address, uint32_t value);
#define REG_SET_BIT(address, bits) REG_WRITE(address, REG_READ(address) | (bits))
#define REG_CLR_BIT(address, bits) REG_WRITE(address, REG_READ(address) & ~(bits))

// The ESP32's I2S
enum i2s_ctlr_t { I2S_CTLR_HP };
esp_err_t i2s_platform_acquire_occupation(i2s_ctlr_t type, int id, const char *name);
esp_err_t i2s_platform_release_occupation(i2s_ctlr_t type, int id);
#define I2S_CONF_REG(id) 0x08
#define I2S_FIFO_CONF_REG(id) 0x20
#define I2S_CONF_CHAN_REG(id) 0x2C
#define I2S_OUT_LINK_REG(id) 0x30
#define I2S_OUTLINK_DSCR_REG(id) 0x54
#define I2S_LC_CONF_REG(id) 0x60
#define I2S_CONF1_REG(id) 0xA0
#define I2S_CONF2_REG(id) 0xA8
#define I2S_CLKM_CONF_REG(id) 0xAC
#define I2S_SAMPLE_RATE_CONF_REG(id) 0xB0
constexpr uint32_t I2S1O_WS_OUT_IDX = 26, I2S1O_DATA_OUT8_IDX = 174,
    I2S_TX_RESET = 1, I2S_TX_FIFO_RESET = 1 << 2, I2S_TX_START = 1 << 4, I2S_LCD_EN = 1 << 5,
    I2S_RX_DATA_NUM_S = 0, I2S_TX_DATA_NUM_S = 6, I2S_DSCR_EN = 1 << 12, I2S_TX_FIFO_MOD_S = 13,
    I2S_TX_FIFO_MOD_FORCE_EN = 1 << 19, I2S_RX_FIFO_MOD_FORCE_EN = 1 << 20, I2S_TX_CHAN_MOD_S = 0, I2S_RX_CHAN_MOD_S = 3,
    I2S_OUTLINK_ADDR = 0xFFFFF, I2S_OUTLINK_STOP = 1 << 28, I2S_OUTLINK_START = 1 << 29,
    I2S_OUT_RST = 1 << 1, I2S_AHBM_RST = 1 << 3, I2S_OUTDSCR_BURST_EN = 1 << 9, I2S_OUT_DATA_BURST_EN = 1 << 11,
    I2S_CLKM_DIV_NUM_S = 0, I2S_CLKM_DIV_A_S = 14, I2S_CLK_EN = 1 << 20,
    I2S_TX_BCK_DIV_NUM_S = 0, I2S_RX_BCK_DIV_NUM_S = 6, I2S_TX_BITS_MOD_S = 12, I2S_RX_BITS_MOD_S = 18;

// The ESP32-S3's LCD_CAM and GDMA
enum periph_module_t { PERIPH_LCD_CAM_MODULE };
void periph_module_enable(periph_module_t module);
void periph_module_reset(periph_module_t module);
void periph_module_disable(periph_module_t module);
constexpr uint32_t LCD_DATA_OUT0_IDX = 133, LCD_PCLK_IDX = 154,
    LCD_CAM_LCD_CLOCK_REG = 0x00, LCD_CAM_LCD_USER_REG = 0x14, LCD_CAM_LCD_MISC_REG = 0x18,
    LCD_CAM_LCD_CLKCNT_N_S = 0, LCD_CAM_LCD_CLK_EQU_SYSCLK = 1 << 6, LCD_CAM_LCD_CLKM_DIV_NUM_S = 9,
    LCD_CAM_LCD_CLKM_DIV_A_S = 23, LCD_CAM_LCD_CLK_SEL_S = 29,
    LCD_CAM_LCD_ALWAYS_OUT_EN = 1 << 13, LCD_CAM_LCD_UPDATE = 1 << 20, LCD_CAM_LCD_2BYTE_EN = 1 << 23,
    LCD_CAM_LCD_DOUT = 1 << 24, LCD_CAM_LCD_DUMMY = 1 << 25, LCD_CAM_LCD_START = 1 << 27, LCD_CAM_LCD_RESET = 1 << 28,
    LCD_CAM_LCD_DUMMY_CYCLELEN_S = 29, LCD_CAM_LCD_BK_EN = 1 << 26, LCD_CAM_LCD_AFIFO_RESET = 1 << 27;
typedef int *gdma_channel_handle_t;
enum { GDMA_CHANNEL_DIRECTION_TX, GDMA_TRIG_PERIPH_LCD };
#define GDMA_MAKE_TRIGGER(peripheral, id) peripheral
struct gdma_channel_alloc_config_t { int direction; };
struct gdma_strategy_config_t { bool owner_check, auto_update_desc; };
struct gdma_transfer_config_t { uint32_t max_data_burst_size; };
struct gdma_dev_t { struct { struct { uint32_t dscr; } out; } channel[5]; };
extern gdma_dev_t GDMA;
esp_err_t gdma_new_ahb_channel(const gdma_channel_alloc_config_t *config, gdma_channel_handle_t *channel);
esp_err_t gdma_del_channel(gdma_channel_handle_t channel);
esp_err_t gdma_connect(gdma_channel_handle_t channel, int trigger);
esp_err_t gdma_disconnect(gdma_channel_handle_t channel);
esp_err_t gdma_apply_strategy(gdma_channel_handle_t channel, const gdma_strategy_config_t *config);
esp_err_t gdma_config_transfer(gdma_channel_handle_t channel, const gdma_transfer_config_t *config);
esp_err_t gdma_get_group_channel_id(gdma_channel_handle_t channel, int *group, int *number);
esp_err_t gdma_start(gdma_channel_handle_t channel, intptr_t descriptor);
esp_err_t gdma_stop(gdma_channel_handle_t channel);
esp_err_t gdma_reset(gdma_channel_handle_t channel);

#if defined(CONFIG_IDF_TARGET_ESP32)
#define SOC_GPIO_PIN_COUNT 40
#define SOC_GPIO_VALID_OUTPUT_GPIO_MASK 0x30EFFFFFFULL
#else
#define SOC_GPIO_PIN_COUNT 49
#define SOC_GPIO_VALID_OUTPUT_GPIO_MASK 0x1FFFFFC3FFFFFULL
#define CONFIG_SPIRAM_MODE_OCT 1
#endif

// clang-format on
// NOLINTEND
