using System.CommandLine;
using System.Text;
using Hub75.Cli.Importing;

namespace Hub75.Cli.Commands;

internal static class ImportCommand
{
    public const string Name = "import";

    public static Command Create()
    {
        var source = new Argument<string[]>("source")
        {
            Description = "esp-hub75's sdkconfig, ESPHome's YAML, or a file with rpi-rgb-led-matrix's --led-* flags; - for standard input; or the flags themselves.",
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
        var command = new Command(Name, "Print the config that equals another driver's settings, and list what it cannot carry over.") { source };
        command.SetAction(parsed =>
        {
            string[] words = parsed.GetRequiredValue(source);
            (string name, byte[] text) = Read(words);
            Imported imported = Importer.Import(text, namesLines: !AreFlags(words));
            foreach (string remark in imported.Remarks)
            {
                Console.Error.WriteLine($"{name}: {remark}");
            }

            Console.Write(imported.Config ?? throw new CommandException($"Nothing was imported from {name}."));
        });
        return command;
    }

    private static bool AreFlags(string[] words) => words.Any(word => word.StartsWith("--led-", StringComparison.OrdinalIgnoreCase));

    private static (string Name, byte[] Text) Read(string[] words) => AreFlags(words)
        ? ("the command line", Encoding.UTF8.GetBytes(string.Join(' ', words)))
        : (InputFile.NameOf(words[0]), ConfigFile.ReadInput(words[0], Importer.MostBytes));
}
