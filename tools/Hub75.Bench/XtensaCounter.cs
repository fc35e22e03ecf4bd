using System.ComponentModel;
using System.Diagnostics;
using Hub75.Config;

namespace Hub75.Bench;

/// <summary>Counts the instructions of one hub75_show, built for Xtensa as nanoFramework builds it, under QEMU.</summary>
internal sealed class XtensaCounter : IDisposable
{
    public const string Compiler = "xtensa-lx106-elf-g++";
    public const string Emulator = "qemu-xtensa";
    private const string Packages = "gcc-xtensa-lx106, picolibc-xtensa-lx106-elf and qemu-user";
    private const string CLibrary = "/usr/lib/xtensa-lx106-elf";

    private static readonly string[] Sources = ["api/display_api.cpp", "bitplane/*.cpp", "spwm/*.cpp", "frame/*.cpp"];

    private readonly string _folder = Directory.CreateTempSubdirectory("hub75-bench-").FullName;

    public XtensaCounter(string repository)
    {
        string native = Path.Combine(repository, "native-interop");
        Run(Compiler, [], [
            "-std=c++17", "-Os", "-fno-builtin", "-fno-exceptions", "-fno-rtti", "-nostdlib",
            "-isystem", $"{CLibrary}/include",
            .. Sources.SelectMany(source => Directory.GetFiles($"{native}/{Path.GetDirectoryName(source)}", Path.GetFileName(source))).Order(), .. Directory.GetFiles($"{native}/bench").Order(),
            $"{CLibrary}/lib/libc.a", "-lgcc", "-o", Program]);
    }

    private string Program => Path.Combine(_folder, "count");

    public double PerPixel(DeviceConfig config, PixelFormat format) =>
        (double)Count(config, format) / (config.Panel.Width * config.Panel.Height * config.Wall.Panels.Length);

    /// <summary>With <paramref name="singleStep"/> every instruction is its own block: slow, but a check on the method.</summary>
    public long Count(DeviceConfig config, PixelFormat format, bool singleStep = false)
    {
        string log = Path.Combine(_folder, "trace");
        string[] stepping = singleStep ? ["-singlestep"] : [];
        Run(Emulator, NativeCase.Create(config, format), [.. stepping, "-cpu", "lx106", "-d", "in_asm,exec,nochain", "-D", log, Program]);
        return CountBetweenMarks(File.ReadLines(log));
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    // QEMU lists a block's instructions when it translates it, just before its first "Trace" line. That line names
    // the translation and the function, and is repeated each time the block runs.
    private static long CountBetweenMarks(IEnumerable<string> log)
    {
        var sizes = new Dictionary<string, int>();
        int listed = 0;
        long? total = null;
        foreach (string line in log)
        {
            if (line.StartsWith("0x", StringComparison.Ordinal))
            {
                listed++;
            }
            else if (line.StartsWith("Trace", StringComparison.Ordinal))
            {
                string block = line.Split(' ', 4)[2];
                int size = sizes[block] = listed > 0 ? listed : sizes[block];
                listed = 0;
                if (line.EndsWith("mark_end", StringComparison.Ordinal) && total is long counted)
                {
                    return counted;
                }

                total = line.EndsWith("mark_begin", StringComparison.Ordinal) ? 0 : total + size;
            }
        }

        throw new InvalidDataException("QEMU's trace does not reach both marks.");
    }

    private static void Run(string program, byte[] input, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardError = true };
        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.BaseStream.Write(input);
            process.StandardInput.Close();
            string errors = process.StandardError.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                throw new InvalidOperationException($"{program} ended with status {process.ExitCode}. It needs Debian's {Packages}.\n{errors}");
            }
        }
        catch (Win32Exception e)
        {
            throw new InvalidOperationException($"{program} was not found. Install Debian's {Packages}.", e);
        }
    }
}
