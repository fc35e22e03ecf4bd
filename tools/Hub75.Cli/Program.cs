using System.CommandLine;
using Hub75.Cli.Commands;

namespace Hub75.Cli;

internal static class Program
{
    private const int Failure = 1;
    private const int WrongUsage = 2;

    // After Ctrl+C, servers have requests to finish and files to keep. The usual 2 s is too little on a busy computer.
    private static readonly TimeSpan TimeToTidyUp = TimeSpan.FromSeconds(10);

    private static async Task<int> Main(string[] args)
    {
        // Without this, a token, a password or a file whose name starts with @ would be taken for a file of arguments.
        ParseResult parsed = CommandList.Create().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (args.Length == 0)
        {
            parsed.RootCommandResult.Command.Parse("--help").Invoke(new InvocationConfiguration { Output = Console.Error });
            return WrongUsage;
        }

        if (Usage.Errors(parsed) is { Length: > 0 } errors)
        {
            foreach (string error in errors)
            {
                Console.Error.WriteLine($"error: {error}");
            }

            Console.Error.WriteLine("Add --help to see the commands and their options.");
            return WrongUsage;
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeToTidyUp });
        }
        catch (Exception e) when (e is CommandException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"error: {e.Message}");
            return Failure;
        }
        catch (OperationCanceledException)
        {
            Console.Error.WriteLine("error: Interrupted.");
            return Failure;
        }
        catch (Exception e) when (NativeCode.Explain(e) is string explanation)
        {
            Console.Error.WriteLine($"error: {explanation}");
            return Failure;
        }
    }
}
