using System.Diagnostics;
using System.Text;

namespace Hub75.Tests.Support;

/// <summary>The tool, left running while a test feeds it and plays the other side.</summary>
internal sealed class RunningTool : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly StringBuilder _error = new();

    public RunningTool(params string[] arguments)
        : this([], arguments)
    {
    }

    public RunningTool(Dictionary<string, string> environment, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Programs.ToolAssembly, .. arguments]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Remove("HUB75_TOKEN");
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start);
        _output = _process.StandardOutput.ReadToEndAsync();
    }

    public Stream Input => _process.StandardInput.BaseStream;

    public int Id => _process.Id;

    /// <summary>Stops the tool as Ctrl+C does, but by a signal that a test run in the background does not ignore.</summary>
    public async Task InterruptAsync()
    {
        // The tool takes signals only once its command has begun to wait, and nothing outside shows that moment.
        await Task.Delay(TimeSpan.FromSeconds(2));
        Programs.Run("kill", "-TERM", $"{Id}").Succeeded();
    }

    /// <summary>Reads messages up to the first line that holds <paramref name="text"/>.</summary>
    public async Task<string> WaitForAsync(string text)
    {
        while (await _process.StandardError.ReadLineAsync().WaitAsync(Patience) is string line)
        {
            _error.AppendLine(line);
            if (line.Contains(text, StringComparison.Ordinal))
            {
                return line;
            }
        }

        throw new EndOfStreamException($"The tool ended without saying '{text}':\n{_error}");
    }

    /// <summary>Closes the tool's input and waits for it to end.</summary>
    public async Task<Outcome> EndAsync()
    {
        Input.Close();
        _error.Append(await _process.StandardError.ReadToEndAsync().WaitAsync(Patience));
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return new Outcome(_process.ExitCode, await _output, _error.ToString());
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
