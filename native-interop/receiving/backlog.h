// Copies of the datagrams that came while the frame could not be written, oldest first. They take only memory that is
// spare, and none while the device keeps up.
#pragma once

#include "../ports/sockets.h"

namespace hub75
{

class Backlog
{
public:
    struct Entry
    {
        Entry *next;
        int inlet;
        sockets::Datagram datagram; // its bytes follow the entry
    };

    // False if there is no memory for it, or if the backlog would then hold more than `most_bytes`.
    bool add(int inlet, const sockets::Datagram &datagram, int32_t most_bytes);

    // Null if there is none.
    const Entry *first() const
    {
        return first_;
    }

    void remove_first();
    void clear();

    // Whether a sender's datagram must go behind those that are waiting.
    bool has_from(int inlet, int32_t address) const;

private:
    Entry *first_ = nullptr;
    Entry *last_ = nullptr;
    int32_t bytes_ = 0;
};

} // namespace hub75
