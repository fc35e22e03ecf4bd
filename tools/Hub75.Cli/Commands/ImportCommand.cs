using System.CommandLine;
using System.Text;
using Hub75.Cli.Forecasting;
using Hub75.Cli.Importing;
using Hub75.Config;

namespace Hub75.Cli.Commands;

internal static class ImportCommand
{
    public const string Name = "import";

    public static Command Create()
    {
        var source = new Argument<string[]>("source")
        {
            Description = "An Arduino sketch, ESPHome's YAML, an sdkconfig, WLED's cfg.json, FPP's channeloutputs.json, CircuitPython, a program or a script with"
                + " rpi-rgb-led-matrix's options, or a pixel map; - for standard input; or --led-* flags themselves.",
            Arity = ArgumentArity.OneOrMore,
        };
        source.Validators.Add(result =>
        {
            string[] words = [.. result.Tokens.Select(token => token.Value)];
            if (!AreFlags(words) && (words.Length > 1 || words is ["" or ['-', _, ..]]))
            {
                result.AddError("Give one file, or --led-* flags.");
            }
        });
        var output = new Option<FileInfo>("--output", "-o") { Description = "Where to write the config, in place of standard output.", HelpName = "file" };
        var force = new Option<bool>("--force") { Description = "Replace that file if it exists." };
        var command = new Command(Name, "Print the config that equals another driver's settings, and list what it assumes and what it cannot carry over.") { source, output, force };
        command.SetAction(parsed =>
        {
            string[] words = parsed.GetRequiredValue(source);
            FileInfo? file = parsed.GetValue(output) is { } named && named.ToString() != InputFile.StandardInput ? named : null;
            OutputFile.Check([file], AreFlags(words) ? null : new FileInfo(words[0]));
            if (file?.Exists == true && !parsed.GetValue(force))
            {
                throw new CommandException($"{file} exists. Name another file, or add --force to replace it.");
            }

            string config = Import(words);
            BoardForecast.Of(ConfigReader.Read(config).Config!).Report(Console.Error);
            Write(config, file);
        });
        return command;
    }

    private static bool AreFlags(string[] words) => words.Any(word => word.StartsWith("--led-", StringComparison.OrdinalIgnoreCase));

    private static string Import(string[] words)
    {
        (string name, byte[] text) = AreFlags(words)
            ? ("the command line", Encoding.UTF8.GetBytes(string.Join(' ', words)))
            : (InputFile.NameOf(words[0]), ConfigFile.ReadInput(words[0], Importer.MostBytes));
        Imported imported = Importer.Import(text, namesLines: !AreFlags(words), AreFlags(words) || words[0] == InputFile.StandardInput ? null : header => ReadHeader(words[0], header));
        foreach (string remark in imported.Remarks)
        {
            Console.Error.WriteLine($"{name}: {remark}");
        }

        return imported.Config ?? throw new CommandException($"Nothing was imported from {name}.");
    }

    /// <summary>From beside the source, where Arduino has them, or from PlatformIO's include folder.</summary>
    private static byte[]? ReadHeader(string source, string name) => ((string[])[".", "../include"])
        .Select(folder => new FileInfo(Path.Combine(Path.GetDirectoryName(Path.GetFullPath(source))!, folder, name)))
        .FirstOrDefault(header => header.Exists && header.Length is > 0 and <= Importer.MostBytes) is { } found ? ConfigFile.ReadBytes(found, Importer.MostBytes) : null;

    private static void Write(string config, FileInfo? file)
    {
        if (file is null)
        {
            Console.Write(config);
            return;
        }

        File.WriteAllText(file.FullName, config);
        Console.Error.WriteLine($"Wrote {file}.");
    }
}
