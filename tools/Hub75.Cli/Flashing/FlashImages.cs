using System.Buffers.Binary;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Flashing;

/// <summary>nanoff writes any file anywhere. These checks catch a wrong one while the board is still untouched.</summary>
internal static class FlashImages
{
    private const byte EspImageMark = 0xE9;
    private const int ChipIdOffset = 12;

    private static readonly int LargestPartition = ChipFlash.All.Max(chip => Math.Max(chip.ClrBytes, chip.ProgramBytes));

    /// <summary>Checks a nanoCLR image, and gives the chip that it was built for.</summary>
    public static ChipFlash CheckClr(FileInfo file)
    {
        ReadOnlySpan<byte> image = ConfigFile.ReadBytes(file, LargestPartition);

        // nanoff insists on this ending, in lower case.
        if (file.Extension != ".bin" || image.Length < ChipIdOffset + sizeof(ushort) || image[0] != EspImageMark)
        {
            throw new CommandException($"{file.Name} is not an ESP32 image ending in .bin. --clr takes the nanoCLR.bin of a firmware build.");
        }

        int id = BinaryPrimitives.ReadUInt16LittleEndian(image[ChipIdOffset..]);
        ChipFlash chip = ChipFlash.All.FirstOrDefault(chip => chip.ImageId == id)
            ?? throw new CommandException($"{file.Name} is for a chip that has no HUB75 port. Use an ESP32 or an ESP32-S3.");
        if (image.IndexOf("Hub75.Interop"u8) < 0)
        {
            throw new CommandException($"{file.Name} was built without the Hub75.Interop module, so it cannot drive a panel. See docs/firmware-image.md.");
        }

        CheckFits(file, image.Length, chip.ClrBytes);
        return chip;
    }

    public static void CheckProgram(FileInfo file, ChipFlash chip)
    {
        ReadOnlySpan<byte> image = ConfigFile.ReadBytes(file, LargestPartition);
        if (!image.StartsWith("NFMRK"u8) || file.Extension.Equals(".pe", StringComparison.OrdinalIgnoreCase))
        {
            throw new CommandException($"{file.Name} is not a whole nanoFramework program. --app takes the Hub75.App.bin that building the solution makes.");
        }

        CheckFits(file, image.Length, chip.ProgramBytes);
    }

    public static void CheckTheyAgree(FileInfo clr, FileInfo program)
    {
        if (NativeChecksums.Mismatches(ConfigFile.ReadBytes(program, LargestPartition), ConfigFile.ReadBytes(clr, LargestPartition)).ToArray() is [_, ..] names)
        {
            throw new CommandException($"{clr.Name} would refuse {program.Name}: they have different versions of {Replies.Printable(string.Join(", ", names))}. "
                + "Build both from one checkout, with the nf-interpreter commit and the packages that it names.");
        }
    }

    private static void CheckFits(FileInfo file, int bytes, int room)
    {
        if (bytes > room)
        {
            throw new CommandException($"{file.Name} has {bytes} bytes, and its partition holds {room}.");
        }
    }
}
