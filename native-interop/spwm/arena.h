// The blocks that an engine has taken from its port, so that one call gives them all back.
#pragma once

#include "../frame/numbers.h"
#include "../ports/port.h"

#include <string.h>

namespace hub75::spwm
{

class Arena
{
public:
    // Room to note this many blocks. After any failure, take() gives null.
    Arena(Port &port, int32_t blocks)
        : port_(port), blocks_(static_cast<void **>(port.allocate(blocks * sizeof(void *), Memory::Table))),
          room_(blocks), failed_(blocks_ == nullptr)
    {
    }

    // Zeroed.
    template <typename Item>
    Item *take(size_t count, Memory kind)
    {
        void *block = failed_ || taken_ == room_ ? nullptr : port_.allocate(count * sizeof(Item), kind);
        failed_ = block == nullptr;
        if (!failed_)
        {
            blocks_[taken_++] = memset(block, 0, count * sizeof(Item));
        }
        return static_cast<Item *>(block);
    }

    template <typename Item>
    List<Item> copy(const List<Item> &list)
    {
        Item *items = take<Item>(list.count, Memory::Table);
        if (items != nullptr)
        {
            memcpy(items, list.items, list.count * sizeof(Item));
        }
        return {items, list.count};
    }

    bool failed() const
    {
        return failed_;
    }

    Port &port() const
    {
        return port_;
    }

    void release()
    {
        while (taken_ > 0)
        {
            port_.release(blocks_[--taken_]);
        }
        if (blocks_ != nullptr)
        {
            port_.release(static_cast<void *>(blocks_));
        }
    }

private:
    Port &port_;
    void **blocks_;
    int32_t room_;
    int32_t taken_ = 0;
    bool failed_;
};

} // namespace hub75::spwm
