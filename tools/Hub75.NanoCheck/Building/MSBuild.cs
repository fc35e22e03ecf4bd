using System.Diagnostics;
using System.Xml.Linq;

namespace Hub75.NanoCheck.Building;

/// <summary>Runs a project that is made for the occasion through the .NET SDK's MSBuild.</summary>
internal static class MSBuild
{
    /// <summary>A path as a value in a project, where characters such as ';' and '$' have a meaning.</summary>
    public static string Escape(string path) => string.Concat(path.Select(letter => "%$@';?*".Contains(letter) ? $"%{(int)letter:X2}" : $"{letter}"));

    public static void Run(XElement project, string file, string target, string failure)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        project.Save(file);
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            ["msbuild", file, $"-target:{target}", "-nologo", "-verbosity:quiet", "-nodeReuse:false", "-terminalLogger:off"])
        {
            RedirectStandardOutput = true,
        };

        // The metadata processor orders types by culture, and with none it numbers them otherwise than the IDE does.
        start.Environment.Remove("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT");
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new BuildException(output + failure);
        }
    }
}
