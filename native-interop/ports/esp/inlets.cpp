// Takes the inlets' datagrams as the Wi-Fi driver hands them over, in the driver's own task. That task outranks lwIP's,
// so a burst would otherwise pile up in lwIP's mailbox, with a buffer of the heap for each packet.
#include "inlets.h"

#include "../udp.h"
#include "hotspot.h"
#include "sdk.h"

#include <atomic>
#include <initializer_list>
#include <string.h>

namespace hub75::sockets
{
namespace
{

// What datagrams that wait must leave to Wi-Fi, lwIP and files.
constexpr size_t kLeastFreeBytes = 16 * 1024;
constexpr uint32_t kInternalMemory = MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT;

// As lwIP is built. By default it leaves both to the radio's own checksum.
#if defined(CONFIG_LWIP_CHECKSUM_CHECK_IP)
constexpr bool kChecksHeaders = true;
#else
constexpr bool kChecksHeaders = false;
#endif
#if defined(CONFIG_LWIP_CHECKSUM_CHECK_UDP)
constexpr bool kChecksData = true;
#else
constexpr bool kChecksData = false;
#endif

std::atomic<int32_t> ports[kInlets];
std::atomic<Receiver *> inlets_receiver{nullptr};

// The program's first call makes it, before any inlet is open.
SemaphoreHandle_t mutex = nullptr;

int inlet_at(int32_t port)
{
    int inlet = kInlets - 1;
    while (inlet >= 0 && (port == 0 || ports[inlet].load(std::memory_order_relaxed) != port))
    {
        --inlet;
    }
    return inlet;
}

// Frames come only from the network that the board has joined, and never from a hotspot of its own.
bool is_station(esp_netif_t *interface)
{
    return strcmp(esp_netif_get_ifkey(interface), "WIFI_STA_DEF") == 0;
}

// False leaves the packet to lwIP. An inlet's socket has no room for any, so that is the end of one that is refused.
bool take(esp_netif_t *interface, const uint8_t *frame, int32_t length)
{
    udp::Packet packet;
    const int inlet = packet.find_in(frame, length) ? inlet_at(packet.destination_port()) : -1;
    Receiver *receiver = inlet < 0 ? nullptr : inlets_receiver.load();
    if (receiver == nullptr || !is_station(interface))
    {
        return false;
    }
    const auto *link = static_cast<const netif *>(esp_netif_get_netif_impl(interface));
    if (link == nullptr || !netif_is_up(link) ||
        !packet.may_be_for({udp::read32(reinterpret_cast<const uint8_t *>(netif_ip4_addr(link))),
                            udp::read32(reinterpret_cast<const uint8_t *>(netif_ip4_netmask(link)))}) ||
        (udp::is_multicast(packet.destination()) && !receiver->belongs_to(inlet, packet.destination())) ||
        (kChecksHeaders && !packet.has_sound_header()) || (kChecksData && !packet.has_sound_data()))
    {
        return false;
    }
    receiver->take(inlet, packet.datagram(milliseconds(0)));
    if (receiver->is_urgent())
    {
        end_wait();
    }
    return true;
}

} // namespace

void divert(int /*unit*/, int inlet, int32_t /*handle*/, int32_t port, Receiver &receiver)
{
    lock();
    inlets_receiver.store(&receiver);
    ports[inlet].store(port);
    unlock();
}

bool inlets_are_urgent()
{
    const Receiver *receiver = inlets_receiver.load();
    return receiver != nullptr && receiver->is_urgent();
}

void lock()
{
    static StaticSemaphore_t storage;
    mutex = mutex != nullptr ? mutex : xSemaphoreCreateMutexStatic(&storage);
    xSemaphoreTake(mutex, portMAX_DELAY);
}

void unlock()
{
    xSemaphoreGive(mutex);
}

void *allocate_spare(size_t bytes)
{
    // PSRAM comes second. It is so slow that a device which had fallen behind would hardly catch up.
    for (const uint32_t kind : {kInternalMemory, static_cast<uint32_t>(MALLOC_CAP_SPIRAM)})
    {
        if (heap_caps_get_free_size(kind) >= bytes + kLeastFreeBytes)
        {
            return heap_caps_malloc(bytes, kind);
        }
    }
    return nullptr;
}

void release_spare(void *block)
{
    heap_caps_free(block);
}

} // namespace hub75::sockets

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names

extern "C" esp_err_t __real_esp_netif_receive(esp_netif_t *interface, void *frame, size_t length, void *buffer);

extern "C" esp_err_t __wrap_esp_netif_receive(esp_netif_t *interface, void *frame, size_t length, void *buffer)
{
    const bool is_guests = interface != nullptr && interface == hub75::radio::hotspot_interface.load();
    if (frame == nullptr || (is_guests ? hub75::radio::admits(frame, length)
                                       : !hub75::sockets::take(interface, static_cast<const uint8_t *>(frame),
                                                               static_cast<int32_t>(length))))
    {
        return __real_esp_netif_receive(interface, frame, length, buffer);
    }
    esp_netif_free_rx_buffer(interface, buffer);
    return ESP_OK;
}

// NOLINTEND(bugprone-reserved-identifier)
