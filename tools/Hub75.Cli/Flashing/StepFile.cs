using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Config;

namespace Hub75.Cli.Flashing;

/// <summary>A file that is made for one run of nanoff.</summary>
/// <param name="Contents">Its bytes as a dry run shows them.</param>
internal sealed record StepFile(string Name, byte[] Bytes, string Contents)
{
    private const byte Erased = 0xFF;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static StepFile Settings(JsonObject settings)
    {
        string json = settings.ToJsonString(Indented);
        return new("settings.json", Encoding.UTF8.GetBytes(json), json);
    }

    /// <exception cref="CommandException">The token is not one that a config may have.</exception>
    public static StepFile Config(FileInfo config, string token)
    {
        byte[] text = ConfigText.WithToken(ConfigFile.ReadConfig(config), token);
        return ConfigReader.Read(text).Problems.FirstOrDefault(problem => problem.IsError) is { } error
            ? throw new CommandException($"The token cannot go into the config: {error.Message}")
            : new("config.json", text, $"{config.FullName}, with the token as its control.token");
    }

    // nanoff erases only what it writes, and nanoCLR searches the whole partition for assemblies. Unpadded, a program
    // could start together with the tail of a longer one from before.
    public static StepFile Program(FileInfo image, ChipFlash chip)
    {
        byte[] partition = new byte[chip.ProgramBytes];
        Array.Fill(partition, Erased);
        ConfigFile.ReadBytes(image, chip.ProgramBytes).CopyTo(partition.AsSpan());
        return new("program.bin", partition, $"{image.FullName}, padded with 0x{Erased:X} to {partition.Length} bytes to erase any earlier program");
    }

    public string PathIn(string folder) => Path.Combine(folder, Name);
}
