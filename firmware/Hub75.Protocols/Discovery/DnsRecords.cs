using System;
using Hub75.Interop;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Discovery;

/// <summary>
/// What the device says over mDNS, in one array and as it is sent. Names are not compressed: all records fit one datagram
/// as they are. A set of records is a number with one bit for each, in the order they were added.
/// </summary>
internal sealed class DnsRecords
{
    public const int A = 1;
    public const int Ptr = 12;
    public const int Txt = 16;
    public const int Aaaa = 28;
    public const int Srv = 33;
    public const int Nsec = 47;
    public const int Any = 255;

    private const int Internet = 1;
    private const int CacheFlush = 0x8000;
    private const int TtlSeconds = 120;
    private const int LegacyTtlSeconds = 10;
    private const int FixedBytes = 10;
    private const int Pointer = 0xC0;
    private const int MostRecords = 10;

    // The numbers that are kept for each record.
    private const int TypeAt = 0;
    private const int End = 1;
    private const int Companions = 2;
    private const int Fields = 3;

    private readonly ushort[] _index = new ushort[MostRecords * Fields];
    private byte[] _bytes = new byte[0];

    public int Count { get; private set; }

    /// <summary>A name as DNS writes it, with zero bytes around it for the rest of a record's data.</summary>
    public static byte[] Name(string dotted, int before, int after) => Labels(dotted.Split('.'), before, after + 1);

    /// <summary>Texts one after another, each after its length.</summary>
    public static byte[] Labels(string[] texts, int before, int after)
    {
        int length = before + after;
        foreach (string text in texts)
        {
            length += 1 + text.Length;
        }

        byte[] bytes = new byte[length];
        int at = before;
        foreach (string text in texts)
        {
            bytes[at] = (byte)text.Length;
            Wire.WriteAscii(bytes, at + 1, text, text.Length);
            at += 1 + text.Length;
        }

        return bytes;
    }

    /// <summary>Where a name in a message ends, or -1 if it runs past the message.</summary>
    public static int SkipName(byte[] message, int at, int length)
    {
        while (at < length && message[at] != 0 && message[at] < Pointer)
        {
            at += 1 + message[at];
        }

        return at >= length ? -1 : message[at] == 0 ? at + 1 : at + 2;
    }

    /// <param name="companions">The set that an asker will want next.</param>
    public void Add(string name, int type, byte[] data, int companions)
    {
        byte[] labels = Name(name, 0, 0);
        int typeAt = _bytes.Length + labels.Length;
        byte[] bytes = new byte[typeAt + FixedBytes + data.Length];
        Array.Copy(_bytes, bytes, _bytes.Length);
        Array.Copy(labels, 0, bytes, _bytes.Length, labels.Length);
        Wire.Write16(bytes, typeAt, type);
        Wire.Write16(bytes, typeAt + 2, type == Ptr ? Internet : Internet | CacheFlush);
        Wire.Write32(bytes, typeAt + 4, TtlSeconds);
        Wire.Write16(bytes, typeAt + 8, data.Length);
        Array.Copy(data, 0, bytes, typeAt + FixedBytes, data.Length);
        _bytes = bytes;

        int place = Count++ * Fields;
        _index[place + TypeAt] = (ushort)typeAt;
        _index[place + End] = (ushort)bytes.Length;
        _index[place + Companions] = (ushort)companions;
    }

    /// <summary>The set that answers a question. NSEC tells those who ask for an IPv6 address not to wait for one.</summary>
    public int Answering(byte[] message, int nameAt, int length, int type)
    {
        int found = 0;
        for (int i = 0, start = 0; i < Count; start = _index[(i++ * Fields) + End])
        {
            int own = _bytes[_index[(i * Fields) + TypeAt] + 1];
            found |= (own == Nsec ? type == Aaaa : type == own || type == Any) && HasName(start, message, nameAt, length) ? 1 << i : 0;
        }

        return found;
    }

    public int CompanionsOf(int set)
    {
        int companions = 0;
        for (int i = 0; i < Count; i++)
        {
            companions |= ((set >> i) & 1) * _index[(i * Fields) + Companions];
        }

        return companions & ~set;
    }

    /// <summary>Writes those of a set that fit a datagram, and their number, and returns where they end.</summary>
    /// <param name="legacy">For a plain DNS client, which must not cache them long or see the flush bit.</param>
    public int Write(int set, byte[] message, int at, int countAt, bool legacy)
    {
        int count = 0;
        for (int i = 0, start = 0; i < Count; start = _index[(i++ * Fields) + End])
        {
            int size = _index[(i * Fields) + End] - start;
            if (((set >> i) & 1) == 0 || at + size > Shared.LongestDatagram)
            {
                continue;
            }

            Array.Copy(_bytes, start, message, at, size);
            if (legacy)
            {
                int typeAt = at + _index[(i * Fields) + TypeAt] - start;
                Wire.Write16(message, typeAt + 2, Internet);
                Wire.Write32(message, typeAt + 4, LegacyTtlSeconds);
            }

            at += size;
            count++;
        }

        Wire.Write16(message, countAt, count);
        return at;
    }

    private static int Lower(int letter) => letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter;

    private bool HasName(int start, byte[] message, int at, int length)
    {
        for (int own = start; ; own += 1 + _bytes[own])
        {
            // A pointer to another pointer is never needed, and refusing it rules out loops.
            if (at + 1 < length && message[at] >= Pointer)
            {
                at = Wire.Read16(message, at) & 0x3FFF;
            }

            int size = _bytes[own];
            if (at + size >= length || message[at] != size)
            {
                return false;
            }

            if (size == 0)
            {
                return true;
            }

            for (int i = 1; i <= size; i++)
            {
                if (Lower(message[at + i]) != Lower(_bytes[own + i]))
                {
                    return false;
                }
            }

            at += 1 + size;
        }
    }
}
