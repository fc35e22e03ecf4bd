#include "wled.h"

namespace hub75
{
namespace
{

// The first byte. The second is a time-out, and in DNRGB the next two are the first pixel.
constexpr int kDrgb = 2;
constexpr int kDnrgb = 4;
constexpr int kFirstPixelAt = 2;

constexpr int32_t kFullPacketBytes = 489 * 3;
constexpr int32_t kBroken = -1;

constexpr int32_t header_bytes(int kind)
{
    return kind == kDrgb ? kFirstPixelAt : kFirstPixelAt + 2;
}

} // namespace

bool WledReader::recognises(const Datagram &datagram)
{
    const int kind = datagram.length > 0 ? datagram.bytes[0] : 0;
    const int32_t count = datagram.length - header_bytes(kind);
    return (kind == kDrgb || kind == kDnrgb) && count > 0 && count % 3 == 0;
}

Outcome WledReader::read(Assembly &assembly, const Datagram &datagram)
{
    const int kind = datagram.bytes[0];
    const int32_t to = kind == kDrgb ? 0 : read16(datagram.bytes + kFirstPixelAt) * 3;
    const int32_t count = datagram.length - header_bytes(kind);
    const int32_t room = assembly.frame.bytes_of(Format::Rgb24) - to;
    const uint32_t now = datagram.came_at;
    if (room <= 0)
    {
        return assembly.refuse(Drop::OutOfRange);
    }
    if (const Claim claim = assembly.claim({Source::Ddp, datagram.address}, now); claim != Claim::Granted)
    {
        return outcome_of(claim);
    }

    next_ = turn_ == assembly.turn() ? next_ : 0;
    turn_ = assembly.turn();
    if (to == 0 && next_ != 0)
    {
        // A sender whose last packet is full shows where it ends only by stopping there twice.
        end(assembly, next_ == usual_end_, now);
        if (assembly.must_wait())
        {
            return Outcome::Later;
        }
    }
    assembly.write(Format::Rgb24, to, datagram.bytes + header_bytes(kind), count < room ? count : room, now);
    next_ = to == next_ ? to + count : kBroken;
    if (count >= room || count != kFullPacketBytes || kind == kDrgb)
    {
        end(assembly, next_ != kBroken, now);
    }
    return Outcome::Done;
}

void WledReader::end(Assembly &assembly, bool is_whole, uint32_t now)
{
    usual_end_ = next_ == kBroken ? 0 : next_;
    next_ = 0;
    assembly.end_frame(is_whole ? Verdict::Whole : Verdict::Incomplete, now);
}

} // namespace hub75
