// Looking a name up, over an lwIP whose task runs when it is told to.
#include "../../ports/board.h"
#include "fake_chip.h"

#include <string.h>

namespace
{

void (*queued)(void *) = nullptr;
dns_found_callback waiting = nullptr;

hub75::Status look_up(const char *name, int32_t &address)
{
    return hub75::board::look_up(reinterpret_cast<const uint8_t *>(name), static_cast<int32_t>(strlen(name)), address);
}

} // namespace

err_t tcpip_try_callback(void (*function)(void *), void * /*argument*/)
{
    queued = function;
    return ERR_OK;
}

err_t dns_gethostbyname_addrtype(const char *name, ip_addr_t *address, dns_found_callback found, void * /*argument*/,
                                 int /*type*/)
{
    address->addr = 0x0201A8C0;
    waiting = found;
    return strcmp(name, "known") == 0 ? ERR_OK : ERR_INPROGRESS;
}

void test_names()
{
    using hub75::Status;
    int32_t address = 0;
    CHECK(look_up("known", address) == Status::Busy && look_up("known", address) == Status::Busy);
    queued(nullptr);
    CHECK(look_up("known", address) == Status::Ok && static_cast<uint32_t>(address) == 0xC0A80102);

    // The answer to a question that is no longer asked is not taken for another's.
    const ip_addr_t late{0x0301A8C0};
    CHECK(look_up("old", address) == Status::Busy);
    queued(nullptr);
    CHECK(look_up("new", address) == Status::Busy);
    waiting("old", &late, nullptr);
    CHECK(look_up("new", address) == Status::Busy);
    queued(nullptr);
    waiting("new", nullptr, nullptr);
    CHECK(look_up("new", address) == Status::PortFailed && look_up("", address) == Status::BadArgument);
}
