namespace Hub75.Cli.Packaging;

/// <summary>A boot loader, and an image with the program inside: all that a board needs but its partition table.</summary>
internal sealed class Firmware
{
    /// <summary>More than any image or any file for a new board has.</summary>
    public const int MostBytes = 4 << 20;

    private Firmware(EspImage bootLoader, EspImage image, string name)
    {
        (BootLoader, Image) = (bootLoader, image);
        Stamp = FirmwareStamp.Of(image.Bytes, name) is { HasProgram: true } stamp
            ? stamp
            : throw new CommandException($"{name} has no program inside. Build it with one, as docs/building.md says, or flash it with --clr and --app.");
        if (bootLoader.Chip != Chip)
        {
            throw new CommandException($"{name} is for the {Chip.Name}, and its boot loader for the {bootLoader.Chip.Name}.");
        }

        if (Chip.BootLoaderAddress + bootLoader.Bytes.Length > PartitionTable.Address)
        {
            throw new CommandException($"The boot loader has {bootLoader.Bytes.Length} bytes, and there is room for {PartitionTable.Address - Chip.BootLoaderAddress}.");
        }

        byte[] program = image.Bytes[Stamp.Program];
        if (!NativeChecksums.IsProgram(program))
        {
            throw new CommandException($"What {name} has inside is not a nanoFramework program.");
        }

        NativeChecksums.Check(name, [.. image.Bytes[..Stamp.Program.Start], .. image.Bytes[Stamp.Program.End..]], "the program inside it", program, needsAll: true);
    }

    public EspImage BootLoader { get; }

    /// <summary>As it is, this is the file for updates.</summary>
    public EspImage Image { get; }

    public FirmwareStamp Stamp { get; }

    public ChipFlash Chip => Image.Chip;

    /// <param name="folder">nf-interpreter's build folder.</param>
    public static Firmware FromBuild(DirectoryInfo folder)
    {
        EspImage Read(params string[] path) => new FileInfo(Path.Combine([folder.ToString(), .. path])) is { Exists: true } file
            ? new(ConfigFile.ReadBytes(file, MostBytes), file.Name)
            : throw new CommandException($"There is no {Path.Combine(path)} in {folder}. Name nf-interpreter's build folder, once the build has finished.");

        EspImage image = Read("nanoCLR.bin");
        return new(Read("bootloader", "bootloader.bin"), image, "nanoCLR.bin");
    }

    public static bool IsForNewBoard(ReadOnlySpan<byte> file) =>
        file.Length > ChipFlash.ImageAddress && PartitionTable.BeginsOne(file[PartitionTable.Address..]) && EspImage.BeginsOne(file[ChipFlash.ImageAddress..]);

    /// <param name="file">What <see cref="ForNewBoard"/> gave.</param>
    public static Firmware FromFile(FileInfo file)
    {
        byte[] flash = ConfigFile.ReadBytes(file, MostBytes);
        if (EspImage.BeginsOne(flash) && FirmwareStamp.Of(flash, file.Name) is { HasProgram: true })
        {
            throw new CommandException($"{file.Name} is the file for updates, which has no boot loader. A cable takes the one with \"full\" in its name.");
        }

        if (!IsForNewBoard(flash))
        {
            throw new CommandException($"{file.Name} is not a firmware file from 'hub75 package'. A nanoCLR.bin with no program inside goes after --clr.");
        }

        var image = new EspImage(flash[ChipFlash.ImageAddress..], file.Name);
        return new(new EspImage(flash[image.Chip.BootLoaderAddress..PartitionTable.Address], file.Name), image, file.Name);
    }

    /// <exception cref="CommandException">The image cannot run from that table.</exception>
    public void CheckFits(PartitionTable table)
    {
        if (table.Megabytes > Chip.MostMegabytes)
        {
            throw new CommandException($"An {Chip.Name} takes at most {Chip.MostMegabytes} MB of flash.");
        }

        if (Image.Bytes.Length > table.SlotBytes)
        {
            throw new CommandException($"The image has {Image.Bytes.Length} bytes, and a slot in {table.Megabytes} MB of flash holds {table.SlotBytes}.");
        }
    }

    /// <summary>The flash from address 0 to the end of the image, which stops short of the file system.</summary>
    public byte[] ForNewBoard(PartitionTable table)
    {
        CheckFits(table);
        return
        [
            .. ChipFlash.Padded([], Chip.BootLoaderAddress),
            .. ChipFlash.Padded(BootLoader.WithFlashSize(table.Megabytes), PartitionTable.Address - Chip.BootLoaderAddress),
            .. table.UpToImage(),
            .. Image.Bytes,
        ];
    }
}
