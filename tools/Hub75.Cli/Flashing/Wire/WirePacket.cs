using System.Buffers.Binary;

namespace Hub75.Cli.Flashing.Wire;

/// <summary>The commands of nanoCLR's wire protocol that flashing uses.</summary>
internal enum WireCommand
{
    Ping = 0x00,
    Reboot = 0x07,
    FlashSectorMap = 0x0C,
    QueryConfiguration = 0x0F,
    UpdateConfiguration = 0x10,
    StorageOperation = 0x11,
    TargetInfo = 0x20,
    ChangeConditions = 0x20001,
}

/// <summary>A packet of the wire protocol, by which a debugger talks to nanoCLR. Its header is WP_Packet in nf-interpreter's WireProtocol.h.</summary>
internal sealed record WirePacket(WireCommand Command, ushort AnswersSequence, uint Flags, byte[] Payload)
{
    public const int HeaderBytes = 32;

    private const int MostPayloadBytes = 1024;
    private const int HeaderCrcAt = 8;
    private const int PayloadCrcAt = 12;
    private const int CommandAt = 16;
    private const int SequenceAt = 20;
    private const int AnswersAt = 22;
    private const int FlagsAt = 24;
    private const int SizeAt = 28;
    private const uint ReplyFlag = 0x0002;
    private const uint SuccessFlag = 0x8000;
    private const uint CrcPolynomial = 0x04C11DB7;

    public static ReadOnlySpan<byte> Mark => "NFPKTV1\0"u8;

    public bool IsReply => (Flags & ReplyFlag) != 0;

    public bool IsSuccess => (Flags & SuccessFlag) != 0;

    public static byte[] Words(params int[] words)
    {
        byte[] bytes = new byte[words.Length * sizeof(int)];
        for (int i = 0; i < words.Length; i++)
        {
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(i * sizeof(int)), words[i]);
        }

        return bytes;
    }

    /// <summary>It has both CRCs, which only some images check.</summary>
    public static byte[] Request(WireCommand command, ushort sequence, byte[] payload)
    {
        byte[] packet = [.. Mark, .. new byte[HeaderBytes - Mark.Length], .. payload];
        Span<byte> header = packet.AsSpan(0, HeaderBytes);
        BinaryPrimitives.WriteUInt32LittleEndian(header[PayloadCrcAt..], Crc(payload));
        BinaryPrimitives.WriteInt32LittleEndian(header[CommandAt..], (int)command);
        BinaryPrimitives.WriteUInt16LittleEndian(header[SequenceAt..], sequence);
        BinaryPrimitives.WriteInt32LittleEndian(header[SizeAt..], payload.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(header[HeaderCrcAt..], Crc(header));
        return packet;
    }

    /// <param name="bytes">Begin with <see cref="Mark"/>.</param>
    /// <param name="packet">Null if the bytes that were used are no packet.</param>
    /// <returns>How many bytes were used; none if more must arrive first.</returns>
    public static int Read(ReadOnlySpan<byte> bytes, out WirePacket? packet)
    {
        packet = null;
        uint size = bytes.Length < HeaderBytes ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(bytes[SizeAt..]);
        if (size > MostPayloadBytes || bytes.Length < HeaderBytes + size)
        {
            return size > MostPayloadBytes ? Mark.Length : 0;
        }

        // Two of nanoCLR's tasks send, and one's header may come between the other's header and payload. Both packets are then lost.
        ReadOnlySpan<byte> payload = bytes.Slice(HeaderBytes, (int)size);
        if (!payload.IsEmpty && payload.CommonPrefixLength(Mark) == Math.Min(payload.Length, Mark.Length))
        {
            return HeaderBytes + 1;
        }

        packet = new(
            (WireCommand)BinaryPrimitives.ReadInt32LittleEndian(bytes[CommandAt..]),
            BinaryPrimitives.ReadUInt16LittleEndian(bytes[AnswersAt..]),
            BinaryPrimitives.ReadUInt32LittleEndian(bytes[FlagsAt..]),
            payload.ToArray());
        return HeaderBytes + (int)size;
    }

    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ ((crc >> 31) * CrcPolynomial);
            }
        }

        return crc;
    }
}
