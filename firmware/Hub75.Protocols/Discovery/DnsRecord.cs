using System;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Discovery;

/// <summary>One thing that the device says over mDNS. Names are not compressed: all records fit one datagram as they are.</summary>
internal sealed class DnsRecord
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

    private readonly byte[] _name;
    private readonly int _type;
    private readonly byte[] _data;

    public DnsRecord(string name, int type, byte[] data, int companions)
    {
        _name = Name(name, 0, 0);
        _type = type;
        _data = data;
        Companions = companions;
    }

    /// <summary>The records that an asker will want next, as one bit for each place in the responder's list.</summary>
    public int Companions { get; }

    public int Size => _name.Length + FixedBytes + _data.Length;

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

    /// <summary>Whether this answers a question. NSEC tells those who ask for an IPv6 address not to wait for one.</summary>
    public bool Answers(byte[] message, int nameAt, int length, int type) =>
        (_type == Nsec ? type == Aaaa : type == _type || type == Any) && HasName(message, nameAt, length);

    /// <summary>Writes the record and returns where it ends. A plain DNS client must not cache it long or see the flush bit.</summary>
    public int Write(byte[] message, int at, bool legacy)
    {
        Array.Copy(_name, 0, message, at, _name.Length);
        at += _name.Length;
        Wire.Write16(message, at, _type);
        Wire.Write16(message, at + 2, legacy || _type == Ptr ? Internet : Internet | CacheFlush);
        Wire.Write32(message, at + 4, legacy ? LegacyTtlSeconds : TtlSeconds);
        Wire.Write16(message, at + 8, _data.Length);
        Array.Copy(_data, 0, message, at + FixedBytes, _data.Length);
        return at + FixedBytes + _data.Length;
    }

    private static int Lower(int letter) => letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter;

    private bool HasName(byte[] message, int at, int length)
    {
        for (int own = 0; ; own += 1 + _name[own])
        {
            // A pointer to another pointer is never needed, and refusing it rules out loops.
            if (at + 1 < length && message[at] >= Pointer)
            {
                at = Wire.Read16(message, at) & 0x3FFF;
            }

            int size = _name[own];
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
                if (Lower(message[at + i]) != Lower(_name[own + i]))
                {
                    return false;
                }
            }

            at += 1 + size;
        }
    }
}
