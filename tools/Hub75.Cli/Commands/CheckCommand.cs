using System.CommandLine;
using Hub75.Cli.Simulating;

namespace Hub75.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var file = new Argument<FileInfo>("config") { Description = "The hub75.json to check, or - for standard input." };
        var json = new Option<bool>("--json") { Description = "Print the errors, warnings and figures as JSON." };
        var memory = new MemoryOptions();
        var command = new Command("check", "List a config's errors and warnings, its refresh, greys, memory and current, and what its board will do with it.") { file, json };
        memory.AddTo(command);
        command.SetAction(parsed =>
        {
            string config = parsed.GetRequiredValue(file).ToString();
            PlanReport report;
            try
            {
                report = new PlanReport(ConfigFile.ReadConfig(config), wall => (memory.DmaBytes(parsed, wall), memory.Psram(parsed, wall)));
            }
            catch (Exception e) when (e is CommandException or IOException or UnauthorizedAccessException && parsed.GetValue(json))
            {
                Console.WriteLine(new PlanReport(e.Message).ToJson());
                throw;
            }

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
