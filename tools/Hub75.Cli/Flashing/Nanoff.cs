using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Flashing;

/// <summary>A run of nanoff that failed.</summary>
/// <param name="Output">What it printed, unless that has gone straight to the terminal.</param>
/// <param name="FoundNoBoard">It could not reach the board, and so has written nothing.</param>
internal sealed record NanoffFailure(string Output, bool FoundNoBoard, string Advice);

/// <summary>Runs nanoFramework's flashing tool. No shell is involved, so every argument arrives as it is.</summary>
internal sealed partial class Nanoff(string program)
{
    // Version 3 takes none of version 2's options. Version 2 is built for .NET 8.
    private const string InstallCommand = "dotnet tool install -g nanoff --version 2.5.162 --allow-roll-forward";

    // Exit codes, of which only the low byte arrives outside Windows: nanoff's, and the .NET host's for a missing runtime.
    private static readonly int[] BadOptions = [9000];
    private static readonly int[] NoBoard = [2000, 2002, 4005, 6000];
    private static readonly int[] NoDownload = [9005, 9007];
    private static readonly int[] NoRuntime = [unchecked((int)0x80008096)];

    /// <summary>The step as a command for this system's usual shell, after a comment that shows its files.</summary>
    public string Describe(NanoffStep step, SerialLine line)
    {
        NanoffCommand command = step.Command(line, "");
        string files = string.Join("\n# and", command.Files.Select(file => $" {file.Name} holds:\n# {file.Contents.ReplaceLineEndings("\n# ")}"));
        return $"# {step.Subject}{(files == "" ? "" : ";")}{files}\n{string.Join(' ', command.Arguments.Prepend(program).Select(Shell.Quote))}";
    }

    /// <summary>Null for success.</summary>
    public async Task<NanoffFailure?> RunAsync(NanoffStep step, SerialLine line, CancellationToken cancel)
    {
        // Only this user can open the folder, and it lasts for this run alone: its files may hold a password or a token.
        DirectoryInfo folder = Directory.CreateTempSubdirectory("hub75-flash-");
        try
        {
            NanoffCommand command = step.Command(line, folder.FullName);
            foreach (StepFile file in command.Files)
            {
                await File.WriteAllBytesAsync(file.PathIn(folder.FullName), file.Bytes, cancel);
            }

            return await RunAsync(step, command.Arguments, cancel);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static bool IsAmong(int[] codes, int exitCode) => codes.Any(code => exitCode == code || exitCode == (code & byte.MaxValue));

    private static string Advice(NanoffStep step, int exitCode) =>
        IsAmong(BadOptions, exitCode) ? $"It must be version 2.5. Uninstall any other, then run '{InstallCommand}'."
        : IsAmong(NoRuntime, exitCode) ? $"It asks for .NET 8, which is not here. Uninstall it, then run '{InstallCommand}'."
        : IsAmong(NoDownload, exitCode) ? $"It could not download the preset's bootloader and partition table. Check --target and the network, or try --fwversion {NanoffStep.NewestRelease}."
        : step.UsesBootloader ? "Check the port and close other programs that use it. Some boards need BOOT held down, or --baud 115200."
        : "This step talks to a running nanoCLR. Check the port, press the board's reset button, and try again without --clr. "
            + "If it always fails, the board's USB chip may lose bytes at 921600 baud: see docs/first-light.md.";

    // nanoff prints this for a file that it could not write, and still exits with 0.
    [GeneratedRegex("(Error|Exception) deploying content file")]
    private static partial Regex FileFailure();

    private async Task<NanoffFailure?> RunAsync(NanoffStep step, string[] arguments, CancellationToken cancel)
    {
        // In the bootloader's steps nanoff's progress moves the cursor, and without a terminal that fails the step.
        string[] quiet = step.UsesBootloader && Console.IsOutputRedirected ? ["--verbosity", "minimal"] : [];
        var start = new ProcessStartInfo(program, [.. quiet, .. arguments]) { RedirectStandardOutput = !step.UsesBootloader };
        start.Environment.Remove(WifiNetwork.PasswordVariable);
        start.Environment.Remove(ControlClient.TokenVariable);

        // This lets a nanoff that was installed without --allow-roll-forward run on the newer .NET that hub75 has.
        start.Environment.TryAdd("DOTNET_ROLL_FORWARD", "Major");
        using Process nanoff = Start(start);
        using CancellationTokenRegistration stop = cancel.Register(() => nanoff.Kill(entireProcessTree: true));
        string output = start.RedirectStandardOutput ? await nanoff.StandardOutput.ReadToEndAsync(CancellationToken.None) : "";
        await nanoff.WaitForExitAsync(CancellationToken.None);
        if (cancel.IsCancellationRequested)
        {
            throw new CommandException($"Stopped while flashing {step.Subject}. Flash it again before using the board.");
        }

        return nanoff.ExitCode != 0 || FileFailure().IsMatch(output) ? new(output, IsAmong(NoBoard, nanoff.ExitCode), Advice(step, nanoff.ExitCode)) : null;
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
