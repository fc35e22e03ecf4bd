using System.Buffers.Binary;
using System.Numerics;
using System.Security.Cryptography;

namespace Hub75.Cli.Packaging;

/// <summary>A boot loader or an application in ESP-IDF's format: a header, segments, a checksum and perhaps a SHA-256.</summary>
internal sealed class EspImage
{
    private const byte Mark = 0xE9;
    private const byte ChecksumSeed = 0xEF;
    private const int SegmentHeaderBytes = 8;
    private const int Alignment = 16;

    // Offsets in esp_image_header_t.
    private const int SegmentCountAt = 1;
    private const int FlashModeAt = 2;
    private const int FlashSizeAndClockAt = 3;
    private const int ChipIdAt = 12;
    private const int LeastRevisionAt = 15;
    private const int HasDigestAt = 23;
    private const int HeaderBytes = 24;

    private readonly int _digestAt;

    /// <exception cref="CommandException">It is no image, is damaged, or is for another kind of chip than ours.</exception>
    public EspImage(byte[] bytes, string name)
    {
        if (!BeginsOne(bytes))
        {
            throw new CommandException($"{name} is not an ESP32 image.");
        }

        Bytes = bytes;
        int id = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(ChipIdAt));
        Chip = ChipFlash.All.FirstOrDefault(chip => chip.ImageId == id)
            ?? throw new CommandException($"{name} is for a chip that has no HUB75 port. Use an ESP32 or an ESP32-S3.");
        _digestAt = EndOfChecksum(bytes) is int end && (!HasDigest || bytes.AsSpan(end).StartsWith(SHA256.HashData(bytes.AsSpan(0, end))))
            ? end
            : throw new CommandException($"{name} is damaged or cut short: its checksum is wrong. Copy or build it again.");
    }

    public byte[] Bytes { get; }

    public ChipFlash Chip { get; }

    /// <summary>The oldest chip that it runs on, as 100 times the major revision plus the minor.</summary>
    public int LeastRevision => BinaryPrimitives.ReadUInt16LittleEndian(Bytes.AsSpan(LeastRevisionAt));

    public string FlashMode => Bytes[FlashModeAt] switch { 0 => "qio", 1 => "qout", 3 => "dout", _ => "dio" };

    public int FlashMegahertz => (Bytes[FlashSizeAndClockAt] & 0x0F) switch { 0x0F => 80, 1 => 26, 2 => 20, _ => 40 };

    private bool HasDigest => Bytes[HasDigestAt] == 1;

    public static bool BeginsOne(ReadOnlySpan<byte> bytes) => bytes.Length >= HeaderBytes && bytes[0] == Mark;

    /// <summary>A boot loader refuses a table that reaches beyond the size in its own header.</summary>
    public byte[] WithFlashSize(int megabytes)
    {
        byte[] image = Bytes[..(_digestAt + (HasDigest ? SHA256.HashSizeInBytes : 0))];
        image[FlashSizeAndClockAt] = (byte)((BitOperations.Log2((uint)megabytes) << 4) | (image[FlashSizeAndClockAt] & 0x0F));
        if (HasDigest)
        {
            SHA256.HashData(image.AsSpan(0, _digestAt), image.AsSpan(_digestAt));
        }

        return image;
    }

    /// <summary>Null if the checksum is missing or wrong.</summary>
    private static int? EndOfChecksum(ReadOnlySpan<byte> image)
    {
        int at = HeaderBytes;
        byte checksum = ChecksumSeed;
        for (int segment = 0; segment < image[SegmentCountAt]; segment++)
        {
            at += SegmentHeaderBytes;
            long length = at <= image.Length ? BinaryPrimitives.ReadUInt32LittleEndian(image[(at - sizeof(uint))..]) : 0;
            if (at + length > image.Length)
            {
                return null;
            }

            foreach (byte value in image.Slice(at, (int)length))
            {
                checksum ^= value;
            }

            at += (int)length;
        }

        int end = (at + Alignment) / Alignment * Alignment;
        return end <= image.Length && image[end - 1] == checksum ? end : null;
    }
}
