using Hub75.Cli.Packaging;

namespace Hub75.Cli.Flashing;

/// <summary>A program for an image that has none inside.</summary>
internal sealed record ProgramFile(FileInfo File, byte[] Bytes, ChipFlash Chip)
{
    /// <exception cref="CommandException">It is no whole program, or does not fit.</exception>
    public static ProgramFile Read(FileInfo file, ChipFlash chip)
    {
        byte[] bytes = ConfigFile.ReadBytes(file, Firmware.MostBytes);
        return !NativeChecksums.IsProgram(bytes) || file.Extension.Equals(".pe", StringComparison.OrdinalIgnoreCase)
            ? throw new CommandException($"{file.Name} is not a whole nanoFramework program. --app takes the .bin that building one makes, such as Hub75.App.bin.")
            : bytes.Length > chip.ProgramBytes ? throw new CommandException($"{file.Name} has {bytes.Length} bytes, and its partition holds {chip.ProgramBytes}.")
            : new(file, bytes, chip);
    }
}
