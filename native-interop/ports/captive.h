// What a hotspot does with its guests' packets: which it lets in, and how it answers their questions for names.
#pragma once

#include "udp.h"

#include <string.h>

namespace hub75::captive
{

// 192.0.2.1, which RFC 5737 keeps off every real network. Samsung's phones show no page from a private address.
constexpr int32_t kAddress = static_cast<int32_t>(0xC0000201);
constexpr int32_t kNetmask = static_cast<int32_t>(0xFFFFFF00);

constexpr int32_t kDnsPort = 53;
constexpr int32_t kDhcpPort = 67;

constexpr int32_t kLongestQuery = 512;

// The most by which a reply is longer than its query.
constexpr int32_t kAnswerBytes = 16;

// A guest may use ARP, DHCP, DNS and TCP, and only from an address of the hotspot's: the program knows it by that.
inline bool admits(const uint8_t *frame, int32_t length)
{
    constexpr int32_t kIpAt = 14;
    constexpr int32_t kLeastBytes = kIpAt + 20;
    constexpr int32_t kIpv4 = 0x0800;
    constexpr int32_t kArp = 0x0806;
    constexpr uint8_t kTcp = 6;

    const int32_t kind = length < kLeastBytes ? 0 : udp::read16(frame + 12);
    if (kind != kIpv4)
    {
        return kind == kArp;
    }
    const uint8_t *ip = frame + kIpAt;
    const bool is_guests = (udp::read32(ip + 12) & kNetmask) == (kAddress & kNetmask);
    udp::Packet packet;
    const int32_t port = packet.find_in(frame, length) ? packet.destination_port() : 0;
    return port == kDhcpPort || (is_guests && udp::read32(ip + 16) == kAddress && (ip[9] == kTcp || port == kDnsPort));
}

// Turns a DNS query (RFC 1035) into its reply, and returns that one's length, or 0 for none. Every name has the
// hotspot's address, and no other record. The message must have room for kAnswerBytes more.
inline int32_t answer(uint8_t *message, int32_t length)
{
    constexpr int32_t kHeaderBytes = 12;
    constexpr int32_t kLongestName = 255;
    constexpr uint8_t kLongestLabel = 63;
    constexpr uint8_t kReplyAndOpcode = 0xF8;
    constexpr int32_t kInternetAddress = 0x00010001;

    if (length <= kHeaderBytes || (message[2] & kReplyAndOpcode) != 0 || udp::read16(message + 4) != 1)
    {
        return 0;
    }
    int32_t root = kHeaderBytes;
    while (root < length && message[root] != 0 && message[root] <= kLongestLabel)
    {
        root += 1 + message[root];
    }
    const int32_t end = root + 5;
    if (end > length || message[root] != 0 || root - kHeaderBytes >= kLongestName)
    {
        return 0;
    }

    // A reply with authority, which keeps the wish for recursion and grants it.
    const bool is_answered = udp::read32(message + root + 1) == kInternetAddress;
    message[2] = 0x84 | (message[2] & 1);
    message[3] = 0x80;
    memset(message + 6, 0, 6);
    if (!is_answered)
    {
        return end;
    }

    // It points to the question's name, and lasts a second, so that the phone does not take it to its next network.
    const uint8_t record[kAnswerBytes] = {0xC0, kHeaderBytes, 0, 1, 0, 1, 0, 0, 0, 1, 0, 4, 192, 0, 2, 1};
    message[7] = 1;
    memcpy(message + end, record, sizeof record);
    return end + kAnswerBytes;
}

} // namespace hub75::captive
