using System.Buffers.Binary;

namespace Hub75.Cli.Imaging;

/// <summary>
/// Checks the framing of the two formats that can be animated. Skia takes a file that is cut between two frames for a
/// shorter animation, and keeps a record of every frame before it says how many there are.
/// </summary>
internal static class Containers
{
    /// <summary>The number of frames, counting no further than one past <paramref name="limit"/>; 1 for other formats.</summary>
    /// <exception cref="EndOfStreamException">The file is cut short.</exception>
    public static int CountFrames(Stream file, int limit)
    {
        Span<byte> start = stackalloc byte[12];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        using var reader = new BinaryReader(file, System.Text.Encoding.ASCII, leaveOpen: true);
        int frames = start.StartsWith("GIF8"u8) ? CountGifFrames(reader, limit)
            : start.StartsWith("RIFF"u8) && start.EndsWith("WEBP"u8) ? CountWebpFrames(reader, 8L + BinaryPrimitives.ReadUInt32LittleEndian(start[4..]), limit)
            : 1;
        file.Position = 0;
        return frames;
    }

    private static int CountGifFrames(BinaryReader gif, int limit)
    {
        const byte Extension = 0x21, Image = 0x2C;
        static int PaletteBytes(byte flags) => (flags & 0x80) == 0 ? 0 : 6 << (flags & 7);

        gif.BaseStream.Position = 10;
        Skip(gif, PaletteBytes(gif.ReadByte()) + 2);
        int frames = 0;
        while (frames <= limit && gif.ReadByte() is var block and (Extension or Image))
        {
            if (block == Image)
            {
                Skip(gif, 8);
                Skip(gif, PaletteBytes(gif.ReadByte()));
                frames++;
            }

            // An extension's label or an image's code size, then blocks of data up to an empty one.
            gif.ReadByte();
            while (gif.ReadByte() is var length and > 0)
            {
                Skip(gif, length);
            }
        }

        return frames;
    }

    private static int CountWebpFrames(BinaryReader webp, long end, int limit)
    {
        if (end > webp.BaseStream.Length)
        {
            throw new EndOfStreamException();
        }

        uint frameTag = BinaryPrimitives.ReadUInt32LittleEndian("ANMF"u8);
        int frames = 0;
        while (frames <= limit && webp.BaseStream.Position + 8 <= end)
        {
            frames += webp.ReadUInt32() == frameTag ? 1 : 0;
            Skip(webp, (webp.ReadUInt32() + 1L) & ~1L);
        }

        return Math.Max(frames, 1);
    }

    private static void Skip(BinaryReader reader, long count) =>
        reader.BaseStream.Position = Math.Min(reader.BaseStream.Position + count, int.MaxValue);
}
