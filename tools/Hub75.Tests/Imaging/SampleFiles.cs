using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Hub75.Tests.Imaging;

/// <summary>One frame of a GIF. Each character is a pixel, named as in <see cref="SampleFiles.Colors"/>; '_' is transparent.</summary>
internal sealed record GifFrame(string[] Rows, int X = 0, int Y = 0, int Disposal = 1, int Hundredths = 2);

/// <summary>Writes image files byte by byte from their specifications, so that no test trusts the decoder's own encoder.</summary>
internal static class SampleFiles
{
    private const string Names = ".rgbwy_";

    private static readonly byte[][] Palette = [[0, 0, 0], [255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255], [255, 255, 0], [9, 9, 9]];

    /// <summary>The rgb24 bytes of rows of black (.), red, green, blue, white and yellow.</summary>
    public static byte[] Colors(params string[] rows) => [.. string.Concat(rows).SelectMany(name => Palette[Names.IndexOf(name)])];

    public static byte[] Png(int width, int height, byte[] rgb24) => Png(width, height, 8, 2, rgb24.Chunk(width * 3));

    public static byte[] Png(int width, int height, byte depth, byte colorType, IEnumerable<byte[]> rows, params (string Type, byte[] Data)[] chunks)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            foreach (byte[] row in rows)
            {
                zlib.Write([0, .. row]);
            }
        }

        (string Type, byte[] Data)[] all =
            [("IHDR", [.. BigEndian(width), .. BigEndian(height), depth, colorType, 0, 0, 0]), .. chunks, ("IDAT", packed.ToArray()), ("IEND", [])];
        return [0x89, .. "PNG\r\n\x1A\n"u8, .. all.SelectMany(chunk => PngChunk(chunk.Type, chunk.Data))];
    }

    public static byte[] Gif(int width, int height, params GifFrame[] frames)
    {
        const byte Clear = 128, End = 129;
        List<byte> file = [.. "GIF89a"u8, .. Word(width), .. Word(height), 0xF6, 0, 0, .. Palette.SelectMany(color => color), .. new byte[(128 - Palette.Length) * 3]];
        foreach (GifFrame frame in frames)
        {
            file.AddRange([0x21, 0xF9, 4, (byte)((frame.Disposal << 2) | 1), .. Word(frame.Hundredths), (byte)Names.IndexOf('_'), 0]);
            file.AddRange([0x2C, .. Word(frame.X), .. Word(frame.Y), .. Word(frame.Rows[0].Length), .. Word(frame.Rows.Length), 0, 7]);

            // Clearing the table this often keeps every LZW code one byte long.
            foreach (char[] run in string.Concat(frame.Rows).Chunk(100))
            {
                file.AddRange([(byte)(run.Length + 1), Clear, .. run.Select(name => (byte)Names.IndexOf(name))]);
            }

            file.AddRange([1, End, 0]);
        }

        return [.. file, 0x3B];
    }

    public static byte[] Exif(byte orientation, bool bigEndian = true) => bigEndian
        ? [.. "MM\0*"u8, 0, 0, 0, 8, 0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0]
        : [.. "II*\0"u8, 8, 0, 0, 0, 2, 0, 0x00, 0x01, 3, 0, 1, 0, 0, 0, 3, 0, 0, 0, 0x12, 0x01, 3, 0, 1, 0, 0, 0, orientation, 0, 0, 0, 0, 0, 0, 0];

    public static byte[] WithExif(byte[] jpeg, byte[] exif) => [.. jpeg[..2], 0xFF, 0xE1, 0, (byte)(exif.Length + 8), .. "Exif\0\0"u8, .. exif, .. jpeg[2..]];

    /// <summary>One 8x8 block of grey 128 in two scans, the mean and then the detail, each coded as a single zero bit.</summary>
    public static byte[] ProgressiveJpeg()
    {
        byte[] oneCode = [1, .. new byte[15], 0];
        return
        [
            0xFF, 0xD8, 0xFF, 0xDB, 0, 67, 0, .. Enumerable.Repeat((byte)1, 64), 0xFF, 0xC2, 0, 11, 8, 0, 8, 0, 8, 1, 1, 0x11, 0,
            0xFF, 0xC4, 0, 20, 0x00, .. oneCode, 0xFF, 0xDA, 0, 8, 1, 1, 0, 0, 0, 0, 0x7F,
            0xFF, 0xC4, 0, 20, 0x10, .. oneCode, 0xFF, 0xDA, 0, 8, 1, 1, 0, 1, 63, 0, 0x7F, 0xFF, 0xD9,
        ];
    }

    public static byte[] BigEndian(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value)))];

    private static byte[] Word(int value) => [(byte)value, (byte)(value >> 8)];

    public static byte[] PngChunk(string type, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        uint crc = uint.MaxValue;
        foreach (byte value in body)
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return [.. BigEndian(data.Length), .. body, .. BigEndian((int)~crc)];
    }
}
