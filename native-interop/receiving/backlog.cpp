#include "backlog.h"

#include <string.h>

namespace hub75
{
namespace
{

int32_t bytes_for(const sockets::Datagram &datagram)
{
    return static_cast<int32_t>(sizeof(Backlog::Entry)) + datagram.length;
}

} // namespace

bool Backlog::add(int inlet, const sockets::Datagram &datagram, int32_t most_bytes)
{
    const int32_t bytes = bytes_for(datagram);
    void *block = bytes <= most_bytes - bytes_ ? sockets::allocate_spare(static_cast<size_t>(bytes)) : nullptr;
    if (block == nullptr)
    {
        return false;
    }
    auto *entry = static_cast<Entry *>(block);
    *entry = {nullptr, inlet, datagram};
    entry->datagram.bytes =
        static_cast<uint8_t *>(memcpy(entry + 1, datagram.bytes, static_cast<size_t>(datagram.length)));
    (first_ == nullptr ? first_ : last_->next) = entry;
    last_ = entry;
    bytes_ += bytes;
    return true;
}

void Backlog::remove_first()
{
    Entry *entry = first_;
    first_ = entry->next;
    bytes_ -= bytes_for(entry->datagram);
    sockets::release_spare(entry);
}

void Backlog::clear()
{
    while (first_ != nullptr)
    {
        remove_first();
    }
}

bool Backlog::has_from(int inlet, int32_t address) const
{
    const Entry *entry = first_;
    while (entry != nullptr && (entry->inlet != inlet || entry->datagram.address != address))
    {
        entry = entry->next;
    }
    return entry != nullptr;
}

} // namespace hub75
