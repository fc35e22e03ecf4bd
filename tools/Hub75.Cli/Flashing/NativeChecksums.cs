using System.Buffers.Binary;
using System.Text;

namespace Hub75.Cli.Flashing;

/// <summary>
/// nanoCLR refuses a program whose externs are not those of its own native code, and says so only to a debugger. Each
/// assembly's header has a checksum of its externs, which the image must hold too.
/// </summary>
internal static class NativeChecksums
{
    // Offsets in nanoCLR's CLR_RECORD_ASSEMBLY.
    private const int ChecksumAt = 20;
    private const int NameAt = 36;
    private const int StringTableAt = 84;
    private const int SizeAt = 100;
    private const int HeaderBytes = 124;

    /// <summary>The names of the program's assemblies that the image knows by another checksum.</summary>
    public static IEnumerable<string> Mismatches(byte[] program, byte[] image)
    {
        for (long at = 0; at + HeaderBytes <= program.Length && program.AsSpan((int)at).StartsWith("NFMRK1"u8);)
        {
            ReadOnlySpan<byte> assembly = program.AsSpan((int)at);
            ReadOnlySpan<byte> checksum = assembly.Slice(ChecksumAt, sizeof(uint));
            byte[] name = NameOf(assembly);
            at += (Math.Max(BinaryPrimitives.ReadUInt32LittleEndian(assembly[SizeAt..]), HeaderBytes) + 3L) & ~3L;
            if (name.Length > 1 && checksum.ContainsAnyExcept((byte)0) && image.AsSpan().IndexOf(name) >= 0 && image.AsSpan().IndexOf(checksum) < 0)
            {
                yield return Encoding.ASCII.GetString(name.AsSpan(..^1));
            }
        }
    }

    /// <summary>With its closing NUL. Empty if the name is not in the assembly's own table of strings.</summary>
    private static byte[] NameOf(ReadOnlySpan<byte> assembly)
    {
        long start = (long)BinaryPrimitives.ReadUInt32LittleEndian(assembly[StringTableAt..]) + BinaryPrimitives.ReadUInt16LittleEndian(assembly[NameAt..]);
        ReadOnlySpan<byte> rest = start < assembly.Length ? assembly[(int)start..] : [];
        return rest[..(rest.IndexOf((byte)0) + 1)].ToArray();
    }
}
