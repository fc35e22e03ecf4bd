using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Hub75.Tests.Flashing;

/// <summary>What one run of the stand-in was given.</summary>
internal sealed record NanoffRun(string[] Arguments, JsonNode Settings, byte[] Image, string Environment);

/// <summary>Files to flash, and a script in nanoff's place that records how it is run.</summary>
internal sealed class FlashBench : IDisposable
{
    private readonly TempFolder _folder = new();

    public FlashBench() => Directory.CreateDirectory(TempRoot);

    public string Nanoff => _folder.PathOf("nanoff");

    /// <summary>Where the tool makes its temporary files.</summary>
    public string TempRoot => _folder.PathOf("temp");

    public NanoffRun[] Runs =>
    [
        .. Directory.GetFiles(_folder.Root, "*.args").Order(StringComparer.Ordinal).Select(file => new NanoffRun(
            File.ReadAllText(file).Split('\0')[..^1],
            File.Exists(file + ".json") ? JsonNode.Parse(File.ReadAllText(file + ".json")) : null,
            File.Exists(file + ".bin") ? File.ReadAllBytes(file + ".bin") : null,
            File.ReadAllText(file + ".env"))),
    ];

    public string Config(string board = "esp32-devkit", string name = "hub75.json") => _folder.Write(name, $$"""{ "board": "{{board}}" }""");

    /// <summary>The start of an ESP-IDF image, which has the chip's number in byte 12.</summary>
    public string Clr(byte chip = 0, string module = "Hub75.Interop", int bytes = 100, string name = "nanoCLR.bin") =>
        Binary(name, bytes, [0xE9, .. new byte[11], chip, 0, .. module.Select(c => (byte)c)]);

    public string App(string name = "Hub75.App.bin", int bytes = 100) => Binary(name, bytes, [.. "NFMRK1"u8]);

    /// <param name="then">Shell commands that end each run.</param>
    public void InstallNanoff(string then = "")
    {
        File.WriteAllText(Nanoff, $$"""
            #!/bin/sh
            cd "$(dirname "$0")"
            run=$(ls | grep -c '\.args$').args
            for last; do :; done
            case "$last" in *.json) cp "$last" $run.json;; *.bin) cp "$last" $run.bin;; esac
            env > $run.env
            printf '%s\0' "$@" > $run
            {{then}}

            """);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Nanoff, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }

    public Process Start(string password, params string[] arguments) => Process.Start(
        new ProcessStartInfo("dotnet", [Programs.ToolAssembly, "flash", "--nanoff", Nanoff, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TMPDIR"] = TempRoot, ["HUB75_WIFI_PASSWORD"] = password, ["HUB75_TOKEN"] = null, ["DOTNET_EnableDiagnostics"] = "0" },
        });

    public Outcome Flash(string[] arguments, string password = null, string input = "")
    {
        using Process tool = Start(password, arguments);
        tool.StandardInput.Write(input);
        tool.StandardInput.Close();
        Task<string> error = tool.StandardError.ReadToEndAsync();
        string output = tool.StandardOutput.ReadToEnd();
        tool.WaitForExit();
        return new Outcome(tool.ExitCode, output, error.Result);
    }

    public void Dispose() => _folder.Dispose();

    private string Binary(string name, int bytes, byte[] start)
    {
        Array.Resize(ref start, bytes);
        File.WriteAllBytes(_folder.PathOf(name), start);
        return _folder.PathOf(name);
    }
}
