using System.Buffers.Binary;
using SkiaSharp;

namespace Hub75.Cli.Imaging;

/// <summary>
/// What a walk over a file's blocks tells that Skia does not. Skia takes a file that is cut between two frames or scans
/// for a whole one, keeps a record of every frame before it says how many there are, and ignores a PNG's EXIF and animation.
/// </summary>
internal sealed record ImageStructure(int Frames = 1, SKEncodedOrigin? Orientation = null, bool IsAnimatedPng = false)
{
    private const int MaxExifBytes = 65_536;

    /// <summary>Counts no further than one frame past <paramref name="limit"/>, and leaves the file at its start.</summary>
    /// <exception cref="EndOfStreamException">The file is cut short.</exception>
    public static ImageStructure Read(Stream file, int limit)
    {
        byte[] start = new byte[12];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        using var reader = new BinaryReader(file, System.Text.Encoding.ASCII, leaveOpen: true);
        ImageStructure structure = System.Text.Encoding.Latin1.GetString(start) switch
        {
            var text when text.StartsWith("GIF8", StringComparison.Ordinal) => new(CountGifFrames(reader, limit)),
            var text when (text[..4], text[8..]) is ("RIFF", "WEBP") => new(CountWebpFrames(reader, 8L + BinaryPrimitives.ReadUInt32LittleEndian(start.AsSpan(4)), limit)),
            ['\x89', 'P', 'N', 'G', ..] => WalkPng(reader),
            ['\xFF', '\xD8', ..] => WalkJpeg(reader),
            _ => new(),
        };
        file.Position = 0;
        return structure;
    }

    private static ImageStructure WalkPng(BinaryReader png)
    {
        const uint Exif = 0x66495865, FrameData = 0x54416466, End = 0x444E4549; // "eXIf", "fdAT" and "IEND", low byte first.
        png.BaseStream.Position = 8;
        SKEncodedOrigin? orientation = null;
        bool isAnimated = false;
        while (true)
        {
            long length = BinaryPrimitives.ReverseEndianness(png.ReadUInt32());
            uint type = png.ReadUInt32();
            isAnimated |= type == FrameData;
            if (type == Exif)
            {
                byte[] exif = png.ReadBytes((int)Math.Min(length, MaxExifBytes));
                orientation = OrientationIn(exif);
                length -= exif.Length;
            }

            Skip(png, length);
            png.ReadUInt32();
            if (type == End)
            {
                return new ImageStructure(Orientation: orientation, IsAnimatedPng: isAnimated);
            }
        }
    }

    private static SKEncodedOrigin? OrientationIn(byte[] exif)
    {
        const int OrientationTag = 0x112, EntryBytes = 12;
        bool bigEndian = exif is [(byte)'M', ..];
        long Number(long at, int size) => Enumerable.Range(0, size)
            .Sum(i => (long)(at + i < exif.Length ? exif[at + i] : 0) << (8 * (bigEndian ? size - 1 - i : i)));

        long directory = Number(4, 4);
        for (long entry = directory + 2, left = Number(directory, 2); left > 0 && entry < exif.Length; left--, entry += EntryBytes)
        {
            if (Number(entry, 2) == OrientationTag)
            {
                return (SKEncodedOrigin)Number(entry + 8, 2);
            }
        }

        return null;
    }

    private static ImageStructure WalkJpeg(BinaryReader jpeg)
    {
        const byte Escape = 0xFF, End = 0xD9;
        jpeg.BaseStream.Position = 2;
        for (byte last = 0, next = jpeg.ReadByte(); (last, next) != (Escape, End); (last, next) = (next, jpeg.ReadByte()))
        {
            // Every other marker starts a segment, which may hold a thumbnail with an end of its own.
            if (last == Escape && next is not (0 or 1 or (>= 0xD0 and <= 0xD8) or Escape))
            {
                Skip(jpeg, Math.Max(BinaryPrimitives.ReverseEndianness(jpeg.ReadUInt16()) - 2, 0));
            }
        }

        return new ImageStructure();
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
