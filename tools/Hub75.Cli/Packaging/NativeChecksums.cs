using System.Buffers.Binary;
using System.Text;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Packaging;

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

    /// <param name="nativeCode">The image, less any program inside it.</param>
    /// <param name="needsAll">Whether native code that the image lacks altogether is a fault too. nanoCLR minds only once it is called.</param>
    /// <exception cref="CommandException">They disagree.</exception>
    public static void Check(string imageName, byte[] nativeCode, string programName, byte[] program, bool needsAll)
    {
        string[] names =
        [
            .. from assembly in NativeAssemblies(program)
               where nativeCode.AsSpan().IndexOf(assembly.Checksum) < 0 && (needsAll || nativeCode.AsSpan().IndexOf(assembly.Name) >= 0)
               select Encoding.ASCII.GetString(assembly.Name).TrimEnd('\0'),
        ];
        if (names.Length > 0)
        {
            throw new CommandException($"{imageName} would refuse {programName}: they have different versions of {Replies.Printable(string.Join(", ", names))}. "
                + "Build both from one checkout, with the nf-interpreter commit and the packages that it names.");
        }
    }

    public static bool IsProgram(ReadOnlySpan<byte> bytes) => bytes.StartsWith("NFMRK"u8);

    private static IEnumerable<(byte[] Name, byte[] Checksum)> NativeAssemblies(byte[] program)
    {
        for (long at = 0; at + HeaderBytes <= program.Length && IsProgram(program.AsSpan((int)at));)
        {
            ReadOnlySpan<byte> assembly = program.AsSpan((int)at);
            byte[] checksum = assembly.Slice(ChecksumAt, sizeof(uint)).ToArray();
            byte[] name = NameOf(assembly);
            at += (Math.Max(BinaryPrimitives.ReadUInt32LittleEndian(assembly[SizeAt..]), HeaderBytes) + 3L) & ~3L;
            if (name.Length > 1 && checksum.Any(part => part != 0))
            {
                yield return (name, checksum);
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
