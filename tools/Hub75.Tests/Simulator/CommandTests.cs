using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Cli.Devices;

namespace Hub75.Tests.Simulator;

/// <summary>demo, sim, render and check, as a user runs them.</summary>
public sealed class CommandTests : IDisposable
{
    private const string Token = "a-token-for-tests";
    private const string FreePorts = $$""" "control": { "port": 0, "token": "{{Token}}" }, "ddp": { "port": 0 }, "mdns": { "enabled": false } """;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly TempFolder _folder = new();
    private Process _running;

    public void Dispose()
    {
        _running?.Kill();
        _running?.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Render_shows_a_raw_frame_and_shows_its_own_picture_again()
    {
        File.WriteAllBytes(_folder.PathOf("frame"), Clients.Corners());
        Programs.Hub75("render", _folder.PathOf("frame"), "--format", "rgb12", "--png", _folder.PathOf("raw.png"), "--scale", "1").Succeeded();
        Clients.AssertShowsCorners(File.ReadAllBytes(_folder.PathOf("raw.png")));

        string swapped = _folder.Write("wall.json", """{ "faults": { "colorOrder": "bgr" } }""");
        Programs.Hub75("render", _folder.PathOf("raw.png"), "--physical", swapped, "--png", _folder.PathOf("image.png")).Succeeded();
        Assert.Equal([0x0000FF, 0x00FF00, 0xFF0000, 0], Clients.Centres(File.ReadAllBytes(_folder.PathOf("image.png")), 32, 16)[..4]);
    }

    // @name is a file in the test's folder.
    [Theory]
    [InlineData("render @frame --format rgb12", 2, "--png FILE")]
    [InlineData("render @frame --format rgb9 --png @out", 2, "rgb12")]
    [InlineData("render @frame --format rgb24 --png @out", 1, "has 1536 bytes, but the input has 768")]
    [InlineData("render @frame --format rgb12 --png @frame", 1, "overwritten")]
    [InlineData("render @frame --format rgb12 --png @out --vcd @none/out", 1, "There is no folder")]
    [InlineData("render @frame --format rgb12 --png @out --dma-kib 0", 1, "DMA memory")]
    [InlineData("render @frame --png @out", 1, "image")]
    [InlineData("render @frame --format rgb12 --png @out --vcd -", 1, "name a file")]
    [InlineData("render --typo --png @out", 2, "no option '--typo'")]
    [InlineData("check --jsn @bad.json", 2, "no option '--jsn'")]
    [InlineData("check -- --jsn", 1, "There is no file --jsn")]
    [InlineData("check @bad.json --dma-kib 1.5", 2, "whole number")]
    [InlineData("init --froce", 2, "no option '--froce'")]
    [InlineData("init @out --addresses 1/8", 2, "whole number from 1 to 64")]
    [InlineData("flash --port COM3 --config @bad.json --nanoff ", 2, "not a program")]
    [InlineData("init ", 2, "name is empty")]
    [InlineData("init @none/out", 1, "There is no folder")]
    [InlineData("identify 127.0.0.1:1 --output ", 2, "name is empty")]
    [InlineData("wiring --svg -", 1, "name a file")]
    [InlineData("check @none", 1, "There is no file")]
    [InlineData("check @bad.json", 1, "line 1: panel.width")]
    [InlineData("sim --config @bad.json", 1, "line 1: panel.width")]
    [InlineData("sim --port 65536", 2, "from 0 to 65535")]
    public void Bad_input_is_1_and_wrong_usage_is_2_and_neither_writes_anything(string command, int status, string message)
    {
        File.WriteAllBytes(_folder.PathOf("frame"), Clients.Corners());
        _folder.Write("bad.json", """{ "panel": { "width": 0 } }""");

        Outcome outcome = Programs.Hub75([.. command.Split(' ').Select(word => word.StartsWith('@') ? _folder.PathOf(word[1..]) : word)]);

        Assert.Equal((status, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Error);
        Assert.False(File.Exists(_folder.PathOf("out")));
        Assert.Equal(Clients.Corners(), File.ReadAllBytes(_folder.PathOf("frame")));
    }

    [Fact]
    public void With_no_command_the_commands_are_listed() =>
        Assert.Equal("", Programs.Hub75().Failed("render <input>", exitCode: 2).Output);

    [Fact]
    public async Task A_config_and_an_image_can_be_piped_in()
    {
        File.WriteAllBytes(_folder.PathOf("frame"), Clients.Corners());
        Programs.Hub75("render", _folder.PathOf("frame"), "--format", "rgb12", "--png", _folder.PathOf("in.png"), "--scale", "1").Succeeded();

        await PipeAsync(File.ReadAllBytes(_folder.PathOf("in.png")), "render", "-", "--png", _folder.PathOf("out.png"), "--scale", "1");
        string figures = await PipeAsync("""{ "layout": { "cols": 3 } }"""u8.ToArray(), "check", "-");

        Clients.AssertShowsCorners(File.ReadAllBytes(_folder.PathOf("out.png")));
        Assert.Contains("96x16", figures);
    }

    [Fact]
    public void Check_gives_every_problem_as_JSON_too()
    {
        Outcome outcome = Programs.Hub75("check", "--json", _folder.Write("bad.json", "{ \"panel\": { \"lanes\": 3,\n\"wdth\": 8 },\n\"display\": { \"depth\": 13 } }"));
        JsonNode json = JsonNode.Parse(outcome.Output);
        IEnumerable<string> Places(string kind) => json[kind].AsArray().Select(problem => $"{problem["line"]} {problem["key"]}");

        Assert.Equal((1, false, null), (outcome.ExitCode, (bool)json["valid"], json["refreshHz"]));
        Assert.Equal(["1 panel.lanes", "3 display.depth"], Places("errors"));
        Assert.Equal(["2 panel.wdth"], Places("warnings"));
    }

    [Fact]
    public void Check_says_what_is_given_up_for_a_boards_memory()
    {
        Outcome outcome = Programs.Hub75("check", _folder.Write("big.json", """{ "panel": { "width": 64, "height": 64 } }"""), "--dma-kib", "24").Succeeded();

        Assert.Contains("warning: Depth is", outcome.Error);
        Assert.Matches(@"(?s)Size +64x64.*Refresh.*Greys.*DMA memory.*Supply", outcome.Output);
        Assert.InRange(NumberAfter(@"KiB \(", outcome.Output), 12 * 1024, 24 * 1024);
    }

    [Theory]
    [InlineData("--port", "--viewer-port")]
    [InlineData("--viewer-port", "--port")]
    public void Sim_names_a_busy_port(string busyOption, string freeOption)
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        string port = $"{((IPEndPoint)other.LocalEndpoint).Port}";

        Outcome outcome = Programs.Hub75("sim", "--config", _folder.Write("hub75.json", $"{{{FreePorts}}}"), busyOption, port, freeOption, "0");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches($"error: .*port {port}.*already in use", outcome.Error);
    }

    [FactNeeding("kill")]
    public async Task Sim_serves_on_the_ports_that_it_prints_and_loses_neither_config()
    {
        const string Stored = $$"""{ "name": "changed", {{FreePorts}} }""";
        string config = _folder.Write("hub75.json", $"{{{FreePorts}}}");
        (Uri page, string banner) = await StartAsync("sim", "--config", config, "--port", "0");
        using HttpClient http = Clients.Http(page);
        using var control = new ControlClient(new DeviceAddress("127.0.0.1", NumberAfter("Control .*:", banner)), Token);

        await Clients.SendFrameAsync(NumberAfter("Stream .*:", banner), Clients.Corners());
        Clients.AssertShowsCorners(await http.GetByteArrayAsync("wall.png"));
        await control.PutConfigAsync(System.Text.Encoding.UTF8.GetBytes(Stored), store: true, CancellationToken.None);
        string kept = Regex.Match(await TerminateAsync(), "is kept in (.*json)").Groups[1].Value;

        Assert.Equal($"{{{FreePorts}}}", File.ReadAllText(config));
        Assert.Equal(Stored, File.ReadAllText(kept));
        Directory.Delete(Path.GetDirectoryName(kept), recursive: true);
    }

    [FactNeeding("kill")]
    public async Task Demo_plays_an_animation_until_it_is_stopped()
    {
        (Uri page, _) = await StartAsync("demo", "--no-browser");
        using HttpClient http = Clients.Http(page);
        using var patience = new CancellationTokenSource(Patience);
        var colorfulPictures = new HashSet<string>();
        while (colorfulPictures.Count < 3)
        {
            int[] leds = Clients.Centres(await http.GetByteArrayAsync("wall.png?scale=1", patience.Token), 128, 64);
            colorfulPictures.UnionWith(leds.Distinct().Count() > 50 ? [string.Join(' ', leds)] : []);
        }

        Assert.InRange(NumberAfter("showed ", await TerminateAsync()), 3, int.MaxValue);
    }

    [Fact]
    public void Demo_ends_by_itself_when_given_a_time() =>
        Assert.StartsWith("http://127.0.0.1:", Programs.Hub75("demo", "--no-browser", "--seconds", "0.1").Succeeded().Output);

    private static int NumberAfter(string pattern, string text) => int.Parse(Regex.Match(text, pattern + @"(\d+)").Groups[1].Value, CultureInfo.InvariantCulture);

    private static async Task<string> PipeAsync(byte[] input, params string[] arguments)
    {
        using Process tool = Programs.Start("dotnet", [Programs.ToolAssembly, .. arguments]);
        tool.StandardInput.BaseStream.Write(input);
        tool.StandardInput.Close();
        await tool.WaitForExitAsync().WaitAsync(Patience);
        return new Outcome(tool.ExitCode, tool.StandardOutput.ReadToEnd(), tool.StandardError.ReadToEnd()).Succeeded().Output;
    }

    private async Task<(Uri Page, string Banner)> StartAsync(params string[] arguments)
    {
        _running = Programs.Start("dotnet", [Programs.ToolAssembly, .. arguments]);
        _running.StandardInput.Close();
        string banner = "";
        while (!banner.Contains("Ctrl+C", StringComparison.Ordinal))
        {
            banner += (await _running.StandardError.ReadLineAsync().WaitAsync(Patience) ?? throw new EndOfStreamException(banner)) + "\n";
        }

        return (new Uri(await _running.StandardOutput.ReadLineAsync()), banner);
    }

    private async Task<string> TerminateAsync()
    {
        Programs.Run("kill", "-TERM", $"{_running.Id}").Succeeded();
        string farewell = await _running.StandardError.ReadToEndAsync().WaitAsync(Patience);
        await _running.WaitForExitAsync();
        Assert.Equal(0, _running.ExitCode);
        return farewell;
    }
}
