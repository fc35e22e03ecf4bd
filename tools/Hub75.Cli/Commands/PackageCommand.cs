using System.CommandLine;
using Hub75.Cli.Packaging;

namespace Hub75.Cli.Commands;

internal static class PackageCommand
{
    public static Command Create()
    {
        var build = new Argument<DirectoryInfo>("build") { Description = "nf-interpreter's build folder, which holds nanoCLR.bin." };
        var output = new Option<DirectoryInfo>("--output") { Description = "The folder for the files. [default: the current one]", HelpName = "folder" };
        Option<PartitionTable> size = FlashSizeOption($"The flash that the file for a new board is laid out for. [default: {PartitionTable.Smallest.Megabytes}]");
        var command = new Command("package", "Turn a finished firmware build into one file for a new board, a manifest for flashing from a browser, and one file for updates.")
        {
            build, output, size,
        };
        command.SetAction(parsed =>
        {
            (string Name, byte[] Bytes)[] files = Release.Files(Firmware.FromBuild(parsed.GetRequiredValue(build)), parsed.GetValue(size) ?? PartitionTable.Smallest);
            parsed.GetValue(output)?.Create();
            foreach ((string name, byte[] bytes) in files)
            {
                string path = Path.Combine(parsed.GetValue(output)?.ToString() ?? "", name);
                File.WriteAllBytes(path, bytes);
                Console.WriteLine(path);
            }
        });
        return command;
    }

    public static Option<PartitionTable> FlashSizeOption(string description) => new("--flash-size")
    {
        Description = description,
        HelpName = "MB",
        CustomParser = Parsers.One(
            text => PartitionTable.All.FirstOrDefault(table => text.ToUpperInvariant().Replace("MB", "", StringComparison.Ordinal) == $"{table.Megabytes}"),
            $"one of {string.Join(", ", PartitionTable.All.Select(table => table.Megabytes))}"),
    };
}
