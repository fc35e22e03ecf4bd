using System.CommandLine;
using Hub75.Cli.Diagrams;

namespace Hub75.Cli.Commands;

internal static class WiringCommand
{
    public static Command Create()
    {
        var file = new Argument<FileInfo?>("config") { Description = "The hub75.json to draw; with none, the defaults.", Arity = ArgumentArity.ZeroOrOne };
        var fileOption = new Option<FileInfo>("--config") { Description = "The same, as other commands spell it." };
        var svg = new Option<FileInfo>("--svg") { Description = "Also write the drawing to this SVG file." };
        var command = new Command("wiring", "Draw a wall from the front and the back, with its cables, pins and supply current.") { file, fileOption, svg };
        command.Validators.Add(result =>
        {
            if (result.GetResult(file) is { Tokens.Count: > 0 } && result.GetResult(fileOption) is not null)
            {
                result.AddError("Give the config once.");
            }
        });
        command.SetAction(parsed =>
        {
            FileInfo? source = parsed.GetValue(file) ?? parsed.GetValue(fileOption);
            FileInfo? target = parsed.GetValue(svg);
            OutputFile.Check([target], source);
            var sheet = new WiringSheet(source?.Name ?? "The default config", ConfigFile.Load(source));
            if (target is not null)
            {
                File.WriteAllText(target.FullName, SvgDiagram.Draw(sheet));
            }

            Console.Write(TextDiagram.Draw(sheet));
        });
        return command;
    }
}
