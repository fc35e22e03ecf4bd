using System.CommandLine;
using Hub75.Cli.Simulating;

namespace Hub75.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var file = new Argument<FileInfo>("config") { Description = "The hub75.json to check, or - for standard input." };
        var json = new Option<bool>("--json") { Description = "Print the errors, warnings and figures as JSON." };
        var dma = new DmaOption();
        var command = new Command("check", "List a config's errors and warnings, then its refresh, greys, memory and current.") { file, json, dma };
        command.SetAction(parsed =>
        {
            string config = parsed.GetRequiredValue(file).ToString();
            var report = new PlanReport(ConfigFile.ReadInput(config), dma.Bytes(parsed));
            foreach (string problem in report.Problems)
            {
                Console.Error.WriteLine($"{InputFile.NameOf(config)}: {problem}");
            }

            foreach (string line in parsed.GetValue(json) ? [report.ToJson()] : report.Figures())
            {
                Console.WriteLine(line);
            }

            return report.CanRun ? 0 : 1;
        });
        return command;
    }
}
