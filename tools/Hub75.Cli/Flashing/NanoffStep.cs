using System.Security.Cryptography;
using Hub75.Cli.Packaging;

namespace Hub75.Cli.Flashing;

internal sealed record SerialLine(string Port, int? Baud);

/// <summary>One run of nanoff, which talks to the chip's boot loader.</summary>
/// <param name="Task">Completes "nanoff could not ...".</param>
/// <param name="Options">Is given the folder that the step's files will be in.</param>
internal sealed record NanoffStep(string Task, Func<string, string[]> Options, params StepFile[] Files)
{
    /// <summary>The stock release whose boot loader and partition table go with <see cref="ChipFlash"/>'s addresses.</summary>
    public const string PinnedRelease = "1.17.0.339";

    public const string NewestRelease = "latest";

    // nanoff's copy of the file system takes many minutes, and is needless: nothing writes there.
    private const string NoBackup = "--nobackupconfig";
    private const string ArchiveTarget = "HUB75";

    /// <summary>
    /// With nothing to do, nanoff describes the chip and leaves it in its boot loader. --devicedetails would reset it, and a board
    /// that its owner has put there by hand might then start other firmware, on another port.
    /// </summary>
    public static NanoffStep Identify { get; } = new("reach the chip's boot loader", _ => []) { IsRead = true };

    public static NanoffStep Reset { get; } = new("reset the board", _ => ["--devicedetails"]) { IsRead = true };

    /// <summary>Its output is for the tool to read, and not for the user.</summary>
    public bool IsRead { get; private init; }

    /// <summary>
    /// nanoff cannot be given address 0, which it takes for "no address". So the boot loader and the table go in a package like its
    /// stock ones, from a folder. It keeps a copy of that by its version, which must therefore change with the contents.
    /// </summary>
    public static NanoffStep Firmware(Firmware firmware, PartitionTable table, int megabytes)
    {
        (byte[] bootLoader, byte[] partitions) = (firmware.BootLoader.WithFlashSize(megabytes), table.UpToImage());
        string tableName = $"partitions_{megabytes}mb.bin";
        string version = Convert.ToHexStringLower(SHA256.HashData([.. bootLoader, .. partitions]))[..16];
        var archive = StepFile.Zip(
            $"{ArchiveTarget}-{version}.zip",
            $"bootloader.bin, and {tableName} with the table for {table.Megabytes} MB and an erased otadata",
            ("bootloader.bin", bootLoader),
            (tableName, partitions));
        var image = new StepFile("nanoCLR.bin", firmware.Image.Bytes, $"version {firmware.Stamp.Version} for {firmware.Stamp.Preset}, with the program inside");
        return new(
            "flash the firmware",
            folder =>
            [
                "--update", NoBackup, "--flashmode", firmware.BootLoader.FlashMode, "--flashfreq", $"{firmware.BootLoader.FlashMegahertz}",
                "--target", ArchiveTarget, "--fwversion", version, "--fromarchive", "--archivepath", folder, "--clrfile", image.PathIn(folder),
            ],
            archive,
            image);
    }

    /// <param name="tableMegabytes">Where the table is not to be the one for the flash's size.</param>
    public static NanoffStep Clr(FileInfo image, string target, string release, int? tableMegabytes) => new("flash the nanoCLR image", _ =>
    [
        "--update", NoBackup, "--target", target,
        .. Optional("--fwversion", release == NewestRelease ? null : release),
        .. Optional("--partitiontablesize", tableMegabytes),
        "--clrfile", image.FullName,
    ]);

    // A run of its own: beside --update nanoff ignores --address, and its default lies inside a classic ESP32's nanoCLR.
    // nanoff erases only what it writes, and nanoCLR searches the whole partition for assemblies. Unpadded, a program
    // could start together with the tail of a longer one from before.
    public static NanoffStep Program(ProgramFile program)
    {
        int room = program.Chip.ProgramBytes;
        var file = new StepFile(
            "program.bin", ChipFlash.Padded(program.Bytes, room), $"{program.File.FullName}, padded with 0x{ChipFlash.Erased:X} to {room} bytes to erase any earlier program");
        return new("flash the program", folder => ["--deploy", "--address", $"0x{program.Chip.ProgramAddress:X}", "--image", file.PathIn(folder)], file);
    }

    public string[] Arguments(SerialLine line, string folder)
    {
        // The chip is left as it is by Identify, so it must be left at the speed that the next run starts with.
        int? baud = this == Identify ? 115_200 : line.Baud;
        return ["--suppressnanoffversioncheck", "--serialport", line.Port, "--platform", "esp32", .. Optional("--baud", baud), .. Options(folder)];
    }

    private static string[] Optional(string option, object? value) => value is null ? [] : [option, $"{value}"];
}
