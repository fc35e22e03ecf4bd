// Finds a UDP datagram in an Ethernet frame, for a port that takes packets before its network stack has seen them.
#pragma once

#include "sockets.h"

namespace hub75::udp
{

constexpr int32_t read16(const uint8_t *at)
{
    return (at[0] << 8) | at[1];
}

constexpr int32_t read32(const uint8_t *at)
{
    return static_cast<int32_t>((static_cast<uint32_t>(read16(at)) << 16) | static_cast<uint32_t>(read16(at + 2)));
}

// Addresses have their first octet highest.
struct Interface
{
    int32_t address;
    int32_t netmask;

    bool is_broadcast(int32_t other) const
    {
        return other == -1 || other == 0 || (other != address && other == (address | ~netmask));
    }
};

constexpr bool is_multicast(int32_t address)
{
    return static_cast<uint32_t>(address) >> 28 == 0xE;
}

// RFC 1071.
inline uint32_t sum_of(const uint8_t *bytes, int32_t count, uint32_t sum = 0)
{
    for (; count > 1; count -= 2, bytes += 2)
    {
        sum += read16(bytes);
    }
    sum += count == 1 ? bytes[0] << 8 : 0;
    sum = (sum & 0xFFFF) + (sum >> 16);
    return (sum & 0xFFFF) + (sum >> 16);
}

// An IPv4 packet (RFC 791) that holds a whole UDP datagram (RFC 768).
class Packet
{
public:
    // False for anything else, and for what is cut short or is only a fragment.
    bool find_in(const uint8_t *frame, int32_t length)
    {
        if (length < kEthernetBytes + kLeastIpBytes + kUdpBytes)
        {
            return false;
        }
        ip_ = frame + kEthernetBytes;
        header_bytes_ = (ip_[0] & 0xF) * 4;
        total_bytes_ = read16(ip_ + 2);
        return ip_[9] == kUdp && read16(frame + 12) == kIpv4 && ip_[0] >> 4 == 4 && header_bytes_ >= kLeastIpBytes &&
               total_bytes_ >= header_bytes_ + kUdpBytes && total_bytes_ <= length - kEthernetBytes &&
               (read16(ip_ + 6) & kFragmentBits) == 0;
    }

    int32_t destination() const
    {
        return read32(ip_ + 16);
    }

    int32_t destination_port() const
    {
        return read16(ip_ + header_bytes_ + 2);
    }

    // Whether it is from one host, and to this one, to all, or to a multicast group.
    bool may_be_for(const Interface &interface) const
    {
        const int32_t from = read32(ip_ + 12);
        const int32_t to = destination();
        return interface.address != 0 && !interface.is_broadcast(from) && !is_multicast(from) &&
               (to == interface.address || interface.is_broadcast(to) || is_multicast(to));
    }

    bool has_sound_header() const
    {
        return sum_of(ip_, header_bytes_) == 0xFFFF;
    }

    // A checksum of 0 means that the sender made none.
    bool has_sound_data() const
    {
        const uint8_t *udp = ip_ + header_bytes_;
        const int32_t bytes = total_bytes_ - header_bytes_;
        return read16(udp + 6) == 0 || sum_of(udp, bytes, sum_of(ip_ + 12, 8, kUdp + bytes)) == 0xFFFF;
    }

    sockets::Datagram datagram(uint32_t now) const
    {
        const uint8_t *udp = ip_ + header_bytes_;
        return {udp + kUdpBytes, total_bytes_ - header_bytes_ - kUdpBytes, read32(ip_ + 12), read16(udp), now};
    }

private:
    static constexpr int32_t kEthernetBytes = 14;
    static constexpr int32_t kLeastIpBytes = 20;
    static constexpr int32_t kUdpBytes = 8;
    static constexpr int32_t kIpv4 = 0x0800;
    static constexpr int32_t kUdp = 17;
    static constexpr int32_t kFragmentBits = 0x3FFF; // "more fragments", and the offset

    const uint8_t *ip_ = nullptr;
    int32_t header_bytes_ = 0;
    int32_t total_bytes_ = 0;
};

} // namespace hub75::udp
