#include "opening.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr int32_t kOpeningNumbers = sizeof(Opening) / sizeof(int32_t);

struct Checks
{
    const int32_t *first;
    int32_t count;

    bool pass(const Layout &layout, const uint8_t *datagram) const
    {
        for (int32_t index = 0; index < count; ++index)
        {
            const int32_t check = first[index];
            const int32_t at = check & 0xFF;
            if (at >= layout.header_bytes ||
                ((check & Opening::kCopied) == 0 && ((datagram[at] ^ (check >> 16)) & (check >> 8) & 0xFF) != 0))
            {
                return false;
            }
        }
        return true;
    }

    void write_mask(uint8_t *mask) const
    {
        memset(mask, 0, kMostHeaderBytes);
        for (int32_t index = 0; index < count; ++index)
        {
            mask[first[index] & 0xFF] |= static_cast<uint8_t>(first[index] >> 8);
        }
    }
};

void put_in_force(const Placer &placer, const Opening &opening, int32_t sender)
{
    Rule &rule = placer.rule;
    if (opening.tag != rule.last_tag || sender != rule.last_sender)
    {
        memset(placer.frame, 0, static_cast<size_t>(placer.frame_bytes));
    }
    for (int32_t slot = 0; slot < opening.layout.slots; ++slot)
    {
        placer.slots[slot] = {};
    }
    rule = {opening.handle, sender, -1, kFirstSource,  0, 1,           rule.now,
            opening.layout, {},     {}, {-1, 0, 0, 0}, 0, opening.tag, sender};
    rule.tally.last = -1;
    rule.news.opened_by = opening.tag;
}

} // namespace

void try_openings(const Placer &placer, int32_t handle, int32_t sender, const uint8_t *datagram, int32_t length)
{
    // The owner's own odd packets are C#'s to judge.
    if (placer.rule.open == 0 || (handle == placer.rule.handle && sender == placer.rule.sender))
    {
        return;
    }
    const int32_t *end = placer.openings + placer.openings_length;
    for (int32_t left = placer.openings_length; left >= kOpeningNumbers;)
    {
        const auto &opening = *reinterpret_cast<const Opening *>(end - left);
        left -= kOpeningNumbers;
        if (opening.checks < 0 || opening.checks > left)
        {
            return;
        }
        const Checks checks{end - left, opening.checks};
        left -= opening.checks;
        if (opening.handle == handle && placer.is_sound(opening.layout) &&
            placer.reaches_frame(opening.layout, datagram, length) && checks.pass(opening.layout, datagram))
        {
            put_in_force(placer, opening, sender);
            memcpy(placer.pattern, datagram, static_cast<size_t>(opening.layout.header_bytes));
            checks.write_mask(placer.pattern + kMostHeaderBytes);
            return;
        }
    }
}

} // namespace hub75
