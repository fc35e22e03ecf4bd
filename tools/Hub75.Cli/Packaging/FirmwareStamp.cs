using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using Hub75.Interop;

namespace Hub75.Cli.Packaging;

/// <summary>What an image says about itself. native-interop/nanoclr/stamp.S.in writes it.</summary>
/// <param name="Program">Where in the image its program is; an empty range if it has none.</param>
internal sealed partial record FirmwareStamp(string Preset, string Version, Range Program)
{
    private const int At = Shared.StampOffset;
    private const int ProgramBytesAt = StampRecord.ProgramBytes * sizeof(int);
    private const int ProgramOffsetAt = StampRecord.ProgramOffset * sizeof(int);
    private const int PresetAt = StampRecord.Preset * sizeof(int);
    private const int VersionAt = StampRecord.Version * sizeof(int);
    private const int TextBytes = VersionAt - PresetAt;

    public bool HasProgram => Program.End.Value > Program.Start.Value;

    /// <summary>Null for an image from before there were stamps.</summary>
    public static FirmwareStamp? Of(ReadOnlySpan<byte> image, string name)
    {
        if (image.Length < At + VersionAt + TextBytes || !image[At..].StartsWith("HUB75FW\0"u8))
        {
            return null;
        }

        ReadOnlySpan<byte> stamp = image[At..];
        uint bytes = BinaryPrimitives.ReadUInt32LittleEndian(stamp[ProgramBytesAt..]);
        long start = bytes == 0 ? 0 : At + (long)BinaryPrimitives.ReadUInt32LittleEndian(stamp[ProgramOffsetAt..]);
        (string preset, string version) = (Text(stamp[PresetAt..]), Text(stamp[VersionAt..]));
        return start + bytes <= image.Length && Word().IsMatch(preset) && Word().IsMatch(version)
            ? new(preset, version, (int)start..(int)(start + bytes))
            : throw new CommandException($"The stamp in {name} is unusable. Its program must lie inside it, and its preset and version be of letters, digits and . _ + -.");
    }

    private static string Text(ReadOnlySpan<byte> field) => Encoding.ASCII.GetString(field[..TextBytes]).TrimEnd('\0');

    // Both go into the names of files.
    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9._+-]*\z")]
    private static partial Regex Word();
}
