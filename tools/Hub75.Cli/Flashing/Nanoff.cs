using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Flashing;

/// <summary>How a run of nanoff ended.</summary>
/// <param name="Output">What it printed, unless that has gone straight to the terminal.</param>
/// <param name="Failure">The cause and its cure; null for success.</param>
/// <param name="FoundNoPort">It could not open the port, and so has written nothing.</param>
internal sealed record NanoffOutcome(string Output, string? Failure, bool FoundNoPort);

/// <summary>Runs nanoFramework's flashing tool. No shell is involved, so every argument arrives as it is.</summary>
internal sealed partial class Nanoff(string program)
{
    public const string VersionAdvice = $"It must be version 2.5. Uninstall any other, then run '{InstallCommand}'.";

    // Version 3 takes none of version 2's options. Version 2 is built for .NET 8.
    private const string InstallCommand = "dotnet tool install -g nanoff --version 2.5.162 --allow-roll-forward";

    // Exit codes, of which only the low byte arrives outside Windows: nanoff's, and the .NET host's for a missing runtime.
    private static readonly int[] NoPort = [4005, 6000];
    private static readonly (int[] Codes, string Advice)[] Causes =
    [
        ([9000], VersionAdvice),
        ([unchecked((int)0x80008096)], $"It asks for .NET 8, which is not here. Uninstall it, then run '{InstallCommand}'."),
        ([9005, 9007], $"It could not download the preset's boot loader and partition table. Check --target and the network, or try --fwversion {NanoffStep.NewestRelease}."),
        ([9006], "It cannot write to its folder, .nanoFramework in your home folder."),
        ([.. NoPort, 6002], "It cannot open the port. Close other programs that use it, such as Visual Studio."),
    ];

    /// <summary>The step as a command for this system's usual shell, after a comment that shows its files.</summary>
    public string Describe(NanoffStep step, SerialLine line) =>
        $"# To {step.Task}{string.Concat(step.Files.Select(file => $"\n# {file.Name} holds {file.Contents}"))}\n"
        + string.Join(' ', step.Arguments(line, ".").Prepend(program).Select(Shell.Quote));

    public async Task<NanoffOutcome> RunAsync(NanoffStep step, SerialLine line, CancellationToken cancel)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("hub75-flash-");
        try
        {
            foreach (StepFile file in step.Files)
            {
                await File.WriteAllBytesAsync(file.PathIn(folder.FullName), file.Bytes, cancel);
            }

            return await RunAsync(step, step.Arguments(line, folder.FullName), cancel);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static bool IsAmong(int[] codes, int exitCode) => codes.Any(code => exitCode == code || exitCode == (code & byte.MaxValue));

    private static string Explain(NanoffStep step, int exitCode, string output) =>
        (ErrorLine().Match(output) is { Success: true } error ? $"It says: {Replies.Printable(error.Value.Trim().TrimEnd('.'))}. " : "")
        + (Causes.FirstOrDefault(cause => IsAmong(cause.Codes, exitCode)).Advice ?? (step.IsRead
            ? "Check that it is the board's port. Some boards need BOOT held down while their reset button is pressed."
            : "The board's files are untouched. Flash it again, with --baud 115200 or another cable."));

    [GeneratedRegex(@"(Error )?\bE\d{4}\b.*")]
    private static partial Regex ErrorLine();

    private async Task<NanoffOutcome> RunAsync(NanoffStep step, string[] arguments, CancellationToken cancel)
    {
        // While it writes, nanoff's progress moves the cursor, and without a terminal that fails the step.
        string[] quiet = !step.IsRead && Console.IsOutputRedirected ? ["--verbosity", "minimal"] : [];
        var start = new ProcessStartInfo(program, [.. quiet, .. arguments]) { RedirectStandardOutput = step.IsRead || Console.IsOutputRedirected };
        start.Environment.Remove(WifiNetwork.PasswordVariable);
        start.Environment.Remove(ControlClient.TokenVariable);

        // This lets a nanoff that was installed without --allow-roll-forward run on the newer .NET that hub75 has.
        start.Environment.TryAdd("DOTNET_ROLL_FORWARD", "Major");
        using Process nanoff = Start(start);
        using CancellationTokenRegistration stop = cancel.Register(() => nanoff.Kill(entireProcessTree: true));
        string output = start.RedirectStandardOutput ? await nanoff.StandardOutput.ReadToEndAsync(CancellationToken.None) : "";
        await nanoff.WaitForExitAsync(CancellationToken.None);
        return cancel.IsCancellationRequested
            ? throw new CommandException($"Stopped before nanoff could {step.Task}. {(step.IsRead ? "Press the board's reset button." : "Flash the board again before using it.")}")
            : new(output, nanoff.ExitCode == 0 ? null : Explain(step, nanoff.ExitCode, output), IsAmong(NoPort, nanoff.ExitCode));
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
