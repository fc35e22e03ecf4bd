namespace Hub75.Cli;

internal static class OutputFile
{
    /// <summary>Makes sure, before any is written, that each output has a place and would replace no other file of the command.</summary>
    /// <exception cref="CommandException">One would not do.</exception>
    public static void Check(FileInfo?[] outputs, params FileInfo?[] inputs)
    {
        StringComparer paths = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        foreach (FileInfo output in outputs.OfType<FileInfo>())
        {
            string? fault =
                output.ToString() == InputFile.StandardInput ? "This cannot be written to standard output; name a file in place of -."
                : inputs.Concat(outputs).Count(file => paths.Equals(file?.FullName, output.FullName)) > 1 ? $"{output} is named twice, and would be overwritten. Give each output a file of its own."
                : Directory.Exists(output.FullName) ? $"{output} is a folder, not a file."
                : output.Directory?.Exists != true ? $"There is no folder {output.DirectoryName}."
                : null;
            if (fault is not null)
            {
                throw new CommandException(fault);
            }
        }
    }
}
