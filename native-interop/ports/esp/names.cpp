// Looks a host's name up on lwIP's own task. nanoCLR's getaddrinfo would stop every managed thread until it has ended.
#include "../board.h"

#include "sdk.h"

#include <atomic>
#include <string.h>

namespace hub75::board
{
namespace
{

enum class Progress : int
{
    Idle,
    Asking,
    Over
};

constexpr int32_t kLongestName = 127;

// lwIP's task owns these while a question is open.
char asked[kLongestName + 1];
uint32_t answer = 0;
std::atomic<Progress> progress{Progress::Idle};

void take_answer(const char * /*name*/, const ip_addr_t *address, void * /*argument*/)
{
    answer = address == nullptr ? 0 : __builtin_bswap32(ip_2_ip4(address)->addr);
    progress = Progress::Over;
}

void ask(void * /*argument*/)
{
    ip_addr_t known;
    const err_t result = dns_gethostbyname_addrtype(asked, &known, take_answer, nullptr, LWIP_DNS_ADDRTYPE_IPV4);
    if (result != ERR_INPROGRESS)
    {
        take_answer(asked, result == ERR_OK ? &known : nullptr, nullptr);
    }
}

} // namespace

Status look_up(const uint8_t *name, int32_t length, int32_t &address)
{
    if (length < 1 || length > kLongestName)
    {
        return Status::BadArgument;
    }
    const Progress before = progress;
    if (before == Progress::Asking)
    {
        return Status::Busy;
    }
    const auto size = static_cast<size_t>(length);
    if (before == Progress::Over && asked[size] == 0 && memcmp(asked, name, size) == 0)
    {
        address = static_cast<int32_t>(answer);
        progress = Progress::Idle;
        return answer == 0 ? Status::PortFailed : Status::Ok;
    }
    memcpy(asked, name, size);
    asked[size] = 0;
    progress = Progress::Asking;
    if (tcpip_try_callback(ask, nullptr) != ERR_OK)
    {
        progress = Progress::Idle;
    }
    return Status::Busy;
}

} // namespace hub75::board
