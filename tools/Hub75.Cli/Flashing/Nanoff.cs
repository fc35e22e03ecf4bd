using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Hub75.Cli.Flashing;

/// <summary>Runs nanoFramework's flashing tool. No shell is involved, so every argument arrives as it is.</summary>
internal sealed partial class Nanoff(string program)
{
    private const string SettingsName = "settings.json";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    /// <summary>The step as a command for this system's usual shell, after a comment that shows its JSON file.</summary>
    public string Describe(NanoffStep step)
    {
        string command = string.Join(' ', step.Arguments.Prepend(program).Select(Quote));
        return step.Settings is null
            ? $"# {step.Subject}\n{command}"
            : $"# {step.Subject}; {SettingsName} holds:\n# {step.Settings.ToJsonString(Indented).ReplaceLineEndings("\n# ")}\n{command} {SettingsName}";
    }

    public async Task RunAsync(NanoffStep step, CancellationToken cancel)
    {
        if (step.Settings is null)
        {
            // nanoff moves the cursor in these steps, which fails unless it has the terminal to itself.
            await RunAsync(step, new ProcessStartInfo(program, step.Arguments), cancel);
            return;
        }

        // Only this user can open the folder, and it lasts for this run alone: the file may hold a password.
        DirectoryInfo folder = Directory.CreateTempSubdirectory("hub75-flash-");
        try
        {
            string settings = Path.Combine(folder.FullName, SettingsName);
            await File.WriteAllTextAsync(settings, step.Settings.ToJsonString(), cancel);
            await RunAsync(step, new ProcessStartInfo(program, [.. step.Arguments, settings]) { RedirectStandardOutput = true }, cancel);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Quote(string argument) =>
        PlainWord().IsMatch(OperatingSystem.IsWindows() ? argument.Replace('\\', '/') : argument)
            ? argument
            : $"'{argument.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^[\w./:-]+\z")]
    private static partial Regex PlainWord();

    // nanoff prints this for a file that it could not write, and still exits with 0.
    [GeneratedRegex("(Error|Exception) deploying content file")]
    private static partial Regex FileFailure();

    private async Task RunAsync(NanoffStep step, ProcessStartInfo start, CancellationToken cancel)
    {
        start.Environment.Remove(WifiNetwork.PasswordVariable);
        using Process nanoff = Start(start);
        using CancellationTokenRegistration stop = cancel.Register(() => nanoff.Kill(entireProcessTree: true));
        string output = start.RedirectStandardOutput ? await nanoff.StandardOutput.ReadToEndAsync(CancellationToken.None) : "";
        await nanoff.WaitForExitAsync(CancellationToken.None);
        if (cancel.IsCancellationRequested)
        {
            throw new CommandException($"Stopped while flashing {step.Subject}. Flash it again before using the board.");
        }

        if (nanoff.ExitCode != 0 || FileFailure().IsMatch(output))
        {
            Console.Error.Write(output);
            string advice = step.Settings is null
                ? "Check the port and close other programs that use it. Some boards need BOOT held down, or --baud 115200."
                : "This step talks to a running nanoCLR. Check the port, press the board's reset button, and try again without --clr.";
            throw new CommandException($"nanoff could not flash {step.Subject}. {advice}");
        }
    }

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            throw new CommandException(
                $"Cannot run {program}, nanoFramework's flashing tool. Install it with 'dotnet tool install -g nanoff', or give its path with --nanoff.", e);
        }
    }
}
