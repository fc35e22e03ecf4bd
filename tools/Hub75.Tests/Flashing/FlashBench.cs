using System.CommandLine;
using System.Diagnostics;
using System.IO.Compression;
using Hub75.Cli;
using Hub75.Cli.Commands;
using Hub75.Cli.Packaging;
using Hub75.Tests.Packaging;

namespace Hub75.Tests.Flashing;

/// <summary>What one run of the stand-in was given.</summary>
/// <param name="Image">The file that its last argument names.</param>
/// <param name="Archive">The contents of the package in its --archivepath.</param>
internal sealed record NanoffRun(string[] Arguments, byte[] Image, Dictionary<string, byte[]> Archive, string Environment)
{
    public string After(string option) => Arguments[Array.IndexOf(Arguments, option) + 1];
}

/// <summary>Files to flash, a board, and a script in nanoff's place that records how it is run.</summary>
internal sealed class FlashBench : IDisposable
{
    private readonly TempFolder _folder = new();

    public FlashBench() => Directory.CreateDirectory(TempRoot);

    public FakeBoard Board { get; } = new();

    public string Nanoff => _folder.PathOf("nanoff");

    /// <summary>Where the tool makes its temporary files, when it runs as a process.</summary>
    public string TempRoot => _folder.PathOf("temp");

    public NanoffRun[] Runs =>
    [
        .. Directory.GetFiles(_folder.Root, "*.args").Order(StringComparer.Ordinal).Select(file => new NanoffRun(
            File.ReadAllText(file).Split('\0')[..^1],
            File.Exists(file + ".bin") ? File.ReadAllBytes(file + ".bin") : null,
            File.Exists(file + ".zip") ? Unzip(file + ".zip") : null,
            File.ReadAllText(file + ".env"))),
    ];

    public string PathOf(string name) => _folder.PathOf(name);

    public string Config(string board = "esp32-devkit", string name = "hub75.json", string more = "") => _folder.Write(name, $$"""{ "board": "{{board}}"{{more}} }""");

    public string Clr(byte[] image = null, string name = "nanoCLR.bin") => Write(name, image ?? Images.Clr(program: null));

    public string App(string name = "Hub75.App.bin", byte[] program = null) => Write(name, program ?? Images.Assemblies);

    /// <summary>The file for a new board with 4 MB.</summary>
    public string Whole(byte[] image = null, byte chip = Images.Esp32)
    {
        byte[] start = [.. Enumerable.Repeat<byte>(0xFF, 0x8000)];
        Images.BootLoader(chip, flash: 0x2F).CopyTo(start, chip == Images.Esp32 ? 0x1000 : 0);
        return Write("full.bin", [.. start, .. PartitionTable.Smallest.UpToImage(), .. image ?? Images.Clr(Images.Assemblies, chip)]);
    }

    /// <param name="then">Shell commands that end each run.</param>
    /// <param name="chip">With the flash's size, it is printed as by nanoff's Esp32DeviceInfo.</param>
    public void InstallNanoff(string then = "", string chip = "ESP32 (ESP32-D0WD-V3 (revision v3.1))", int megabytes = 4)
    {
        // Copied by another process, since a file that this one has open for writing cannot be run.
        string script = _folder.Write("nanoff.txt", $$"""
            #!/bin/sh
            cd "$(dirname "$0")"
            run=$(printf %02d $(ls | grep -c '\.args$')).args
            for last; do
                case "$before" in --fwversion) version=$last;; --archivepath) cp "$last/HUB75-$version.zip" $run.zip;; esac
                before=$last
            done
            case "$last" in *.bin) cp "$last" $run.bin;; esac
            env > $run.env
            printf '%s\0' "$@" > $run
            case "$*" in *--update*|*--deploy*) ;; *)
                printf 'Reading details from chip...OK\r\n\r\nConnected to:\r\n{{chip}}\r\nFeatures Wi-Fi, BT\r\nFlash size {{megabytes}}MB W25Q32_V from WINBOND\r\n';;
            esac
            {{then}}

            """);
        Programs.Run("sh", "-c", "cp \"$0\" \"$1\" && chmod +x \"$1\"", script, Nanoff).Succeeded();
    }

    /// <summary>Runs the command in this process, with <see cref="Board"/> on its port.</summary>
    public Outcome Flash(string[] arguments, string password = "password")
    {
        using StringWriter output = new(), error = new();
        ParseResult parsed = new RootCommand { new FlashCommand(_ => Board, () => password) }.Parse(["flash", "--nanoff", Nanoff, "--port", "COM999", .. arguments]);
        Assert.Empty(parsed.Errors);
        try
        {
            int status = parsed.Invoke(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
            return new(status, output.ToString(), error.ToString());
        }
        catch (CommandException e)
        {
            return new(1, output.ToString(), error + e.Message);
        }
    }

    /// <summary>Runs the tool as a user would, on a port that does not exist.</summary>
    public Outcome FlashAsProcess(string[] arguments, string password = null, string input = "")
    {
        using Process tool = Process.Start(new ProcessStartInfo("dotnet", [Programs.ToolAssembly, "flash", "--nanoff", Nanoff, "--port", PathOf("no-port"), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TMPDIR"] = TempRoot, ["HUB75_WIFI_PASSWORD"] = password, ["HUB75_TOKEN"] = null, ["DOTNET_EnableDiagnostics"] = "0" },
        });
        tool.StandardInput.Write(input);
        tool.StandardInput.Close();
        Task<string> error = tool.StandardError.ReadToEndAsync();
        string output = tool.StandardOutput.ReadToEnd();
        tool.WaitForExit();
        return new Outcome(tool.ExitCode, output, error.Result);
    }

    public void Dispose()
    {
        Board.Dispose();
        _folder.Dispose();
    }

    private static Dictionary<string, byte[]> Unzip(string path)
    {
        string folder = path + ".contents";
        ZipFile.ExtractToDirectory(path, folder, overwriteFiles: true);
        return Directory.GetFiles(folder).ToDictionary(Path.GetFileName, File.ReadAllBytes);
    }

    private string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }
}
