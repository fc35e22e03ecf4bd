using System.Buffers.Binary;
using Hub75.Config;

namespace Hub75.Cli.Devices;

/// <summary>The sender's side of the Distributed Display Protocol, http://www.3waylabs.com/ddp/.</summary>
internal static class Ddp
{
    private const int MaxDataBytes = 1440;
    private const int HeaderBytes = 10, IdAt = 3, OffsetAt = 4, LengthAt = 8;
    private const int Version1 = 0x40, Reply = 0x04, Query = 0x02, Push = 0x01;
    private const byte Rgb24Type = 0x0B, DisplayId = 1, StatusId = 251;

    public static int DefaultPort { get; } = new DdpConfig().Port;

    public static byte[] StatusQuery => Packet(Query, 0, StatusId, 0, []);

    /// <summary>Tells a display to show what it has been sent.</summary>
    public static byte[] PushOnly => Packet(Push, Rgb24Type, DisplayId, 0, []);

    /// <summary>One frame's packets. With <paramref name="push"/>, the last of them shows it.</summary>
    public static IEnumerable<byte[]> Packets(byte[] rgb24, int firstOffset, bool push)
    {
        for (int at = 0; at < rgb24.Length; at += MaxDataBytes)
        {
            int end = Math.Min(at + MaxDataBytes, rgb24.Length);
            yield return Packet(push && end == rgb24.Length ? Push : 0, Rgb24Type, DisplayId, firstOffset + at, rgb24.AsSpan(at..end));
        }
    }

    /// <summary>The JSON in an answer to <see cref="StatusQuery"/>; empty for any other packet.</summary>
    public static ReadOnlySpan<byte> StatusIn(ReadOnlySpan<byte> packet) =>
        packet.Length >= HeaderBytes && (packet[0] & Reply) != 0 && packet[IdAt] == StatusId ? packet[HeaderBytes..] : [];

    // The sequence number stays 0, "not used".
    private static byte[] Packet(int flags, byte type, byte id, int offset, ReadOnlySpan<byte> data)
    {
        byte[] packet = [(byte)(Version1 | flags), 0, type, id, 0, 0, 0, 0, 0, 0, .. data];
        BinaryPrimitives.WriteInt32BigEndian(packet.AsSpan(OffsetAt), offset);
        BinaryPrimitives.WriteUInt16BigEndian(packet.AsSpan(LengthAt), (ushort)data.Length);
        return packet;
    }
}
