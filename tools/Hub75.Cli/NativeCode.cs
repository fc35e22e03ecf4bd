using System.Reflection;
using System.Runtime.InteropServices;

namespace Hub75.Cli;

/// <summary>The tool carries the simulator's core and Skia for one system only: the one that built it.</summary>
internal static class NativeCode
{
    /// <summary>What to tell the user if a native library would not load; null for any other fault.</summary>
    public static string? Explain(Exception fault)
    {
        if (fault is not (DllNotFoundException or BadImageFormatException or EntryPointNotFoundException))
        {
            return fault.InnerException is null ? null : Explain(fault.InnerException);
        }

        string? builtFor = typeof(NativeCode).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "NativeSystem").Value;
        return $"""
            A native library of hub75 does not load here. This copy was built for {builtFor}, and runs on {RuntimeInformation.RuntimeIdentifier} ({RuntimeInformation.OSDescription}).
            Build one on this system, in a clone of Hub75Firmware: dotnet pack tools/Hub75.Cli
            The system said: {fault.Message.TrimEnd()}
            """;
    }
}
