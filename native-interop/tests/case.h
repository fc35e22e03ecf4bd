// A display's real tables and a frame, as Hub75.Bench.NativeCase writes them. It needs no library, so that the
// instruction counter can use it too.
#pragma once

#include "../api/api.h"
#include "../bitplane/plan.h"

namespace hub75
{

// In the file each part is its count and then its items, padded to whole words.
struct Case
{
    List<int32_t> plan;
    List<int32_t> levels;
    List<uint16_t> curve;
    List<int32_t> format;
    List<uint8_t> frame;
    List<uint8_t> scan_buffer; // the frame as the C# packer packs it

    explicit Case(const int32_t *words)
        : plan(next<int32_t>(words)), levels(next<int32_t>(words)), curve(next<uint16_t>(words)),
          format(next<int32_t>(words)), frame(next<uint8_t>(words)), scan_buffer(next<uint8_t>(words))
    {
    }

    int32_t start() const
    {
        const int32_t started = hub75_start(0, plan.items, plan.count);
        if (started < 0)
        {
            return started;
        }
        const int32_t status = hub75_set_levels(0, curve.items, curve.count, levels.items, levels.count);
        if (status < 0)
        {
            hub75_stop(0);
        }
        return status;
    }

    int32_t show() const
    {
        return hub75_show(0, frame.items, frame.count, format.items[0]);
    }

private:
    template <typename Item>
    static List<Item> next(const int32_t *&words)
    {
        const List<Item> list{reinterpret_cast<const Item *>(words + 1), words[0]};
        words += 1 + (list.count * sizeof(Item) + 3) / 4;
        return list;
    }
};

} // namespace hub75
