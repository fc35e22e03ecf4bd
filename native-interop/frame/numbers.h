// C# sends its tables as one array of numbers. These read it without trusting it.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace hub75
{

constexpr bool within(int64_t value, int64_t least, int64_t most)
{
    return value >= least && value <= most;
}

// An array from C# as the one record that it holds, or null if it has another length.
template <typename Record, typename Number>
Record *record_in(Number *numbers, int32_t length)
{
    static_assert(sizeof(Record) % sizeof(int32_t) == 0 && alignof(Record) == alignof(int32_t));
    return length == sizeof(Record) / sizeof(int32_t) ? reinterpret_cast<Record *>(numbers) : nullptr;
}

template <typename Item>
struct List
{
    const Item *items;
    int32_t count;

    const Item *begin() const
    {
        return items;
    }

    const Item *end() const
    {
        return items + count;
    }
};

class Numbers
{
public:
    Numbers(const int32_t *numbers, int32_t length) : next_(numbers), left_(length) {}

    // The next items, each a struct of int32_t; null if the array ends first.
    template <typename Item>
    const Item *take(int32_t count)
    {
        constexpr auto kFields = static_cast<int32_t>(sizeof(Item) / kNumberBytes);
        if (!within(count, 0, left_ / kFields))
        {
            return nullptr;
        }
        const auto *items = reinterpret_cast<const Item *>(next_);
        const int32_t taken = count * kFields;
        next_ += taken;
        left_ -= taken;
        return items;
    }

    // A count, and then so many items.
    template <typename Item>
    bool take(List<Item> &list)
    {
        const auto *count = take<int32_t>(1);
        list.count = count != nullptr ? *count : -1;
        list.items = take<Item>(list.count);
        return list.items != nullptr;
    }

    bool finished() const
    {
        return left_ == 0;
    }

private:
    static constexpr size_t kNumberBytes = sizeof(int32_t);

    const int32_t *next_;
    int32_t left_;
};

} // namespace hub75
