using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Hub75.Cli.Flashing;

/// <summary>Runs nanoFramework's flashing tool. No shell is involved, so every argument arrives as it is.</summary>
internal sealed partial class Nanoff(string program)
{
    // Version 3 takes none of version 2's options.
    private const string InstallCommand = "dotnet tool install -g nanoff --version 2.5.162";

    // nanoff's exit code for options that it does not take. Outside Windows, only the low byte arrives.
    private const int BadOptions = 9000;

    /// <summary>The step as a command for this system's usual shell, after a comment that shows its file.</summary>
    public string Describe(NanoffStep step)
    {
        string command = string.Join(' ', step.Arguments.Prepend(program).Select(Quote));
        return step.File is not { } file
            ? $"# {step.Subject}\n{command}"
            : $"# {step.Subject}; {file.Name} holds:\n# {file.Contents.ReplaceLineEndings("\n# ")}\n{command} {file.Name}";
    }

    public async Task RunAsync(NanoffStep step, CancellationToken cancel)
    {
        if (step.File is not { } file)
        {
            await RunAsync(step, step.Arguments, cancel);
            return;
        }

        // Only this user can open the folder, and it lasts for this run alone: the file may hold a password.
        DirectoryInfo folder = Directory.CreateTempSubdirectory("hub75-flash-");
        try
        {
            string path = Path.Combine(folder.FullName, file.Name);
            await File.WriteAllBytesAsync(path, file.Bytes, cancel);
            await RunAsync(step, [.. step.Arguments, path], cancel);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Advice(NanoffStep step, int exitCode) =>
        exitCode is BadOptions or BadOptions % 256 ? $"It must be version 2.5. Uninstall any other, then run '{InstallCommand}'."
        : step.UsesBootloader ? "Check the port and close other programs that use it. Some boards need BOOT held down, or --baud 115200."
        : "This step talks to a running nanoCLR. Check the port, press the board's reset button, and try again without --clr.";

    private static string Quote(string argument) =>
        PlainWord().IsMatch(OperatingSystem.IsWindows() ? argument.Replace('\\', '/') : argument)
            ? argument
            : $"'{argument.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^[\w./:-]+\z")]
    private static partial Regex PlainWord();

    // nanoff prints this for a file that it could not write, and still exits with 0.
    [GeneratedRegex("(Error|Exception) deploying content file")]
    private static partial Regex FileFailure();

    private async Task RunAsync(NanoffStep step, string[] arguments, CancellationToken cancel)
    {
        // In the bootloader's steps nanoff's progress moves the cursor, and without a terminal that fails the step.
        string[] quiet = step.UsesBootloader && Console.IsOutputRedirected ? ["--verbosity", "minimal"] : [];
        var start = new ProcessStartInfo(program, [.. quiet, .. arguments]) { RedirectStandardOutput = !step.UsesBootloader };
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
            throw new CommandException($"nanoff could not flash {step.Subject}. {Advice(step, nanoff.ExitCode)}");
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
                $"Cannot run {program}, nanoFramework's flashing tool. Install it with '{InstallCommand}', or give its path with --nanoff.", e);
        }
    }
}
