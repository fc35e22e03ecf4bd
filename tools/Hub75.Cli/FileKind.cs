using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace Hub75.Cli;

internal enum FileUse
{
    /// <summary>An image that the tool decodes.</summary>
    Image,

    /// <summary>An image that must be converted first.</summary>
    OtherImage,

    Video,
    Config,
}

/// <summary>
/// What a file is, by its first bytes. Raw frames have no header and may begin with anything, so each signature is long
/// enough that no picture's pixels will match it by chance.
/// </summary>
/// <param name="Name">Completes "... is".</param>
internal sealed partial record FileKind(string Name, FileUse Use)
{
    /// <summary>Enough for any signature, and for the root element of an SVG.</summary>
    public const int SignatureBytes = 512;

    private static readonly FileKind Video = new("a video", FileUse.Video);

    // The patterns match the bytes as Latin-1 text.
    private static readonly (string Pattern, FileKind Kind)[] Signatures =
    [
        (@"\x89PNG\r\n\x1A\n", new("a PNG image", FileUse.Image)),
        (@"\xFF\xD8\xFF([\xC0-\xFE][\x00\x01]|[\xE0-\xEF]..[A-Za-z]{3})", new("a JPEG image", FileUse.Image)),
        (@"GIF8[79]a", new("a GIF image", FileUse.Image)),
        (@"RIFF....WEBP", new("a WebP image", FileUse.Image)),
        (@"BM.{10}\0\0[\x0C\x28\x34\x38\x40\x6C\x7C]\0\0\0", new("a BMP image", FileUse.Image)),
        (@"....ftyp(avi[fs]|m(if|sf)1.{4,24}avi[fs])", new("an AVIF image", FileUse.OtherImage)),
        (@"....ftyp(he[iv][cxms]|m(if|sf)1)", new("a HEIC image", FileUse.OtherImage)),
        (@"(II\*\0...\0|MM\0\*\0)", new("a TIFF image or a camera's raw file", FileUse.OtherImage)),
        (@"\0\0\0\x0CJXL ", new("a JPEG XL image", FileUse.OtherImage)),
        (@"8BPS\0", new("a Photoshop image", FileUse.OtherImage)),
        (@"%PDF-", new("a PDF document", FileUse.OtherImage)),
        (@"(\xEF\xBB\xBF)?\s*(<[?!].*)?<(svg|!DOCTYPE svg)\b", new("an SVG drawing", FileUse.OtherImage)),
        (@"....(ftyp|moov|mdat|wide)|\x1A\x45\xDF\xA3|RIFF....AVI |FLV\x01|OggS\0|YUV4MPEG2|\x30\x26\xB2\x75\x8E\x66", Video),
        (@"(\xEF\xBB\xBF)?\s*(//[^\n]*\n\s*)*\{\s*""\$?[A-Za-z]+""\s*:", new("JSON, such as a config", FileUse.Config)),
    ];

    /// <summary>Null if the bytes begin no kind that is known.</summary>
    public static FileKind? Of(ReadOnlySpan<byte> start)
    {
        string text = Encoding.Latin1.GetString(start[..Math.Min(start.Length, SignatureBytes)]);
        return IsIcon(start)
            ? new FileKind("an ICO image", FileUse.Image)
            : Signatures.FirstOrDefault(entry => Regex.IsMatch(text, $@"\A({entry.Pattern})", RegexOptions.Singleline)).Kind;
    }

    /// <summary>The same for a file, whose name tells the videos that have no signature to speak of. It leaves the file at its start.</summary>
    public static FileKind? Of(Stream file, string name)
    {
        byte[] start = new byte[SignatureBytes];
        int length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return Of(start.AsSpan(0, length)) ?? (length > 0 && VideoEnding().IsMatch(name) ? Video : null);
    }

    // Its first picture begins straight after its table of pictures.
    private static bool IsIcon(ReadOnlySpan<byte> start) =>
        start is [0, 0, 1, 0, > 0 and var pictures, 0, ..] && start.Length >= 22 && BinaryPrimitives.ReadInt32LittleEndian(start[18..]) == 6 + (16 * pictures);

    [GeneratedRegex(@"\.(mp4|m4v|mov|mkv|webm|avi|wmv|flv|ogv|3gp|mpe?g|vob|m2?ts|ts|h26[45]|hevc|mxf)\z", RegexOptions.IgnoreCase)]
    private static partial Regex VideoEnding();
}
