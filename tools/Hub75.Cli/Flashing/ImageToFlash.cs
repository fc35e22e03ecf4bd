using Hub75.Cli.Packaging;

namespace Hub75.Cli.Flashing;

/// <summary>An image, and how nanoff writes it. nanoff writes any file anywhere, so a wrong one is caught here, while the board is untouched.</summary>
/// <param name="Preset">Null if the image does not say.</param>
/// <param name="Step">Is given the partition table to use, and the megabytes that the flash has.</param>
internal sealed record ImageToFlash(string Name, EspImage Image, string? Preset, Func<PartitionTable, int, NanoffStep> Step)
{
    /// <summary>The one file, with its own boot loader and with the program inside.</summary>
    public static ImageToFlash Whole(FileInfo file)
    {
        Firmware firmware = Firmware.FromFile(file);
        return new(file.Name, firmware.Image, firmware.Stamp.Preset, (table, megabytes) =>
        {
            firmware.CheckFits(table);
            return NanoffStep.Firmware(firmware, table, megabytes);
        });
    }

    /// <summary>An image with no program inside, for nanoFramework's stock boot loader and table.</summary>
    public static ImageToFlash Clr(FileInfo file, string target, string release)
    {
        byte[] bytes = ConfigFile.ReadBytes(file, Firmware.MostBytes);
        if (Firmware.IsForNewBoard(bytes))
        {
            throw new CommandException($"{file.Name} is a whole firmware file. Name it alone, without --clr, --target and --app.");
        }

        // nanoff insists on this ending, in lower case.
        if (file.Extension != ".bin" || !EspImage.BeginsOne(bytes))
        {
            throw new CommandException($"{file.Name} is not an ESP32 image ending in .bin. --clr takes the nanoCLR.bin of a firmware build.");
        }

        var image = new EspImage(bytes, file.Name);
        FirmwareStamp? stamp = FirmwareStamp.Of(bytes, file.Name);
        string? fault =
            stamp is { HasProgram: true } ? "has the program inside, so it needs the table with two slots and takes no --app. Flash the file that 'hub75 package' makes of its build."
            : bytes.AsSpan().IndexOf("Hub75.Interop"u8) < 0 ? "was built without the Hub75.Interop module, so it cannot drive a panel. See docs/building.md."
            : bytes.Length > image.Chip.ClrBytes ? $"has {bytes.Length} bytes, and its partition holds {image.Chip.ClrBytes}."
            : null;
        return fault is null
            ? new(file.Name, image, stamp?.Preset, (table, megabytes) => NanoffStep.Clr(file, target, release, table.Megabytes < Math.Min(megabytes, image.Chip.MostMegabytes) ? table.Megabytes : null))
            : throw new CommandException($"{file.Name} {fault}");
    }
}
