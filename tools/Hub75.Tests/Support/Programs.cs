using System.Diagnostics;

namespace Hub75.Tests.Support;

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit status {ExitCode}\n{Output}\n{Error}");
        return this;
    }

    /// <summary>The tool gave up with a plain message that holds <paramref name="reason"/>.</summary>
    public Outcome Failed(string reason, int exitCode = 1)
    {
        Assert.True(ExitCode == exitCode && Error.Contains(reason) && !Error.Contains("Exception"), $"Exit status {ExitCode}\n{Output}\n{Error}");
        return this;
    }
}

/// <summary>Runs the tool, and other programs, as a user would.</summary>
internal static class Programs
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(8);

    public static string ToolAssembly { get; } = Path.Combine(AppContext.BaseDirectory, "hub75.dll");

    public static Outcome Hub75(params string[] arguments) => Run("dotnet", [ToolAssembly, .. arguments]);

    /// <summary>Starts a program with all three standard streams redirected.</summary>
    public static Process Start(string program, params string[] arguments) =>
        Process.Start(new ProcessStartInfo(Find(program) ?? program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Repository.Root,
        });

    public static Outcome Run(string program, params string[] arguments)
    {
        using Process process = Start(program, arguments);
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} {string.Join(' ', arguments)} did not end.");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>The full path of a program on PATH, or null.</summary>
    public static string? Find(string program)
    {
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd"] : [""];
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => endings.Select(ending => Path.Combine(folder, program + ending)))
            .FirstOrDefault(File.Exists);
    }
}
