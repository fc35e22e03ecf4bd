using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Hub75.Cli.Devices;
using Hub75.Simulator;
using Hub75.Tests.Sending;
using Hub75.Tests.Server;

namespace Hub75.Tests.Devices;

/// <summary>The commands that look after a device, against the simulator. Discovery is only ever given addresses.</summary>
public sealed class DeviceCommandTests : IDisposable
{
    private readonly LitWall _wall = new(""" "name": "hall", /* für den Flur */ """);
    private readonly TempFolder _folder = new();

    public void Dispose()
    {
        _wall.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Discover_lists_those_that_answer()
    {
        using var other = new LitWall(LitWall.Serpentine);
        string[] both = [$"127.0.0.1:{_wall.Simulator.Device.DdpPort}", $"localhost:{other.Simulator.Device.DdpPort}"];

        string table = Programs.Hub75(["discover", .. both, "--seconds", "60"]).Succeeded().Output;
        Assert.Matches($@"{_wall.Address} +hall +HUB75 32x16 +Hub75Firmware \d", table);
        Assert.Matches($@"{other.Address} +hub75 +HUB75 128x64", table);

        JsonNode found = JsonNode.Parse(Programs.Hub75("discover", both[0], "--seconds", "60", "--json").Succeeded().Output).AsArray().Single();
        Assert.Equal((32, 16, _wall.Simulator.Device.ControlPort), ((int)found["width"], (int)found["height"], (int)found["controlPort"]));
    }

    [Fact]
    public async Task Discovery_passes_over_noise_and_lists_other_makers()
    {
        using var peer = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        Task<Found[]> finding = Discovery.FindAsync([(IPEndPoint)peer.Client.LocalEndPoint], TimeSpan.FromMinutes(3), CancellationToken.None);
        UdpReceiveResult query = await peer.ReceiveAsync();
        Assert.Equal("420000FB000000000000", Convert.ToHexString(query.Buffer));

        byte[] header = Convert.FromHexString("450000FB000000000000");
        byte[][] replies = [[], [0x45], header, [.. header, .. "{\"status\":7}"u8], [.. header, .. """{"status":{"man":"Acme\u001b","mod":7,"controlPort":"x"}}"""u8]];
        Array.ForEach(replies, reply => peer.Send(reply, query.RemoteEndPoint));

        Found found = Assert.Single(await finding);
        Assert.Equal(("Acme?", "7", null), (found.Maker, found.Model, found.ControlPort));
    }

    [FactNeeding("kill")]
    public async Task An_interrupted_command_fails_plainly()
    {
        using var silent = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        using var tool = new RunningTool("discover", $"{silent.Client.LocalEndPoint}", "--seconds", "600");
        await silent.ReceiveAsync().WaitAsync(TimeSpan.FromMinutes(1));

        await tool.InterruptAsync();

        (await tool.EndAsync()).Failed("Interrupted");
    }

    [Fact]
    public void Status_describes_the_device()
    {
        string report = Programs.Hub75("status", _wall.Address).Succeeded().Output;
        Assert.Matches(@"(?s)Device +hall.*Display +32x16, 4 bits, \d+ Hz, brightness 255.*TCP \d+ \(rgb12\), DDP \d+\s.*No frame has arrived yet", report);
        Assert.Equal("hall", (string)JsonNode.Parse(Programs.Hub75("status", _wall.Address, "--json").Succeeded().Output)["name"]);
    }

    [Fact]
    public void Status_by_way_of_the_streams_port_advises_commands_for_the_control_port() =>
        Assert.Contains($"--to {_wall.Address}", Programs.Hub75("status", $"127.0.0.1:{_wall.Simulator.Device.StreamPort}").Succeeded().Output);

    [Fact]
    public async Task Status_explains_a_black_wall()
    {
        using var control = new ControlClient(DeviceAddress.Parse(_wall.Address, 0), LitWall.Token);
        async Task<string> Report() => string.Join('\n', StatusReport.Lines(await control.GetStatusAsync(), control.Address));

        using var sender = new UdpClient(AddressFamily.InterNetwork);
        sender.Send(Convert.FromHexString("41000B01001000000003FFFFFF"), new IPEndPoint(IPAddress.Loopback, _wall.Simulator.Device.DdpPort));
        LoopbackDevice.WaitUntil(() => _wall.Simulator.Device.Arbiter.Drops[Hub75.Interop.Drop.OutOfRange] == 1);
        Assert.Matches("(?s)1 outOfRange: .*ddp.startChannel.*no frame has been shown", await Report());

        sender.Send(Convert.FromHexString("41000B01000000000003FFFFFF"), new IPEndPoint(IPAddress.Loopback, _wall.Simulator.Device.DdpPort));
        _wall.LightAfter(frames: 1);
        Assert.Contains("check its power", await Report());

        await control.SetBrightnessAsync(0);
        await control.ShowPatternAsync("black");
        Assert.Matches("(?s)pattern black.*The brightness is 0.*A test pattern is showing", await Report());
    }

    [Fact]
    public void Status_explains_every_cause_of_a_drop()
    {
        using var rig = new Server.FakeDevice();
        Array.ForEach(Enum.GetValues<Hub75.Interop.Drop>(), cause => rig.Device.Arbiter.Drops.Count(cause));
        string[] lines = [.. StatusReport.Lines(rig.Status.AsObject(), new DeviceAddress("wall", 1))];
        Assert.All(Protocols.Inputs.Drops.Names(), name => Assert.Contains(lines, line => line.Contains($"1 {name}: ")));
    }

    [Fact]
    public async Task A_config_goes_out_and_back_in_and_the_token_stays()
    {
        string config = Programs.Hub75("config", "get", _wall.Address).Succeeded().Output;
        Assert.DoesNotContain(LitWall.Token, config);

        using var set = new RunningTool("config", "set", _wall.Address, "-", "--token", LitWall.Token);
        set.Input.Write([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(config.Replace("\"hall\"", "\"porch\", \"nmae\": 1"))]);

        Assert.Matches("(?s)nmae.*stored and running", (await set.EndAsync()).Succeeded().Error);
        Assert.Equal(("porch", LitWall.Token), (_wall.Simulator.Device.Config.Network.Name, _wall.Simulator.Device.Config.Network.Control.Token));
    }

    [Fact]
    public void A_bad_config_is_refused_with_all_its_errors()
    {
        string file = _folder.Write("bad.json", """{ "panel": { "lanes": 3 }, "display": { "depth": 99 } }""");
        Assert.Contains("display.depth", Programs.Hub75("config", "set", _wall.Address, file, "--token", LitWall.Token).Failed("panel.lanes").Error);
        Programs.Hub75("config", "set", _wall.Address, "-", "--token", LitWall.Token).Failed("is empty");
        Assert.Equal("hall", _wall.Simulator.Device.Config.Network.Name);
    }

    [Fact]
    public void A_config_that_runs_without_one_of_its_ports_says_so()
    {
        using var other = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        int taken = ((IPEndPoint)other.Client.LocalEndPoint).Port;
        string Config(int ddp) => LitWall.Config($$""" "ddp": { "port": {{ddp}} }, """);
        using var wall = new SimulatedDevice(new SimulatorSettings
        {
            Config = Encoding.UTF8.GetBytes(Config(0)),
            ChoosePorts = network => network.Stream.Port = network.Control.Port = 0,
        });

        Outcome set = Programs.Hub75("config", "set", $"127.0.0.1:{wall.Device.ControlPort}", _folder.Write("taken.json", Config(taken)), "--token", LitWall.Token);

        Assert.Contains($"UDP port {taken} cannot be opened", set.Succeeded().Error);
    }

    [Fact]
    public void A_trial_config_ends_at_a_restart()
    {
        Programs.Hub75("config", "set", _wall.Address, _folder.Write("trial.json", LitWall.Config("")), "--trial", "--token", LitWall.Token).Succeeded();
        Assert.Equal("hub75", _wall.Simulator.Device.Config.Network.Name);

        Programs.Hub75("restart", _wall.Address, "--token", LitWall.Token).Succeeded();
        LoopbackDevice.WaitUntil(() => _wall.Simulator.Device.Config.Network.Name == "hall");
    }

    [Fact]
    public async Task Brightness_takes_the_token_from_the_option_before_the_environment()
    {
        Assert.Equal("", (await Brightness("40")).Failed("needs its token").Output);
        Assert.DoesNotContain("guess", (await Brightness("40", LitWall.Token, "--token", "guess")).Failed("refused the token").Error);
        Assert.Equal(255, _wall.Simulator.Device.Brightness);

        (await Brightness("40", LitWall.Token)).Succeeded();
        Assert.Equal("40", Programs.Hub75("brightness", _wall.Address).Succeeded().Output.Trim());

        async Task<Outcome> Brightness(string level, string variable = "", params string[] options)
        {
            using var tool = new RunningTool(environment: new() { ["HUB75_TOKEN"] = variable }, ["brightness", _wall.Address, level, .. options]);
            return await tool.EndAsync();
        }
    }

    [Fact]
    public void Pattern_lights_the_wall()
    {
        Assert.Contains("grid", Programs.Hub75("pattern", _wall.Address).Succeeded().Output.Split(Environment.NewLine));
        Programs.Hub75("pattern", _wall.Address, "pl\"aid", "--token", LitWall.Token).Failed("no such pattern");
        Programs.Hub75("pattern", _wall.Address, "green", "--token", LitWall.Token).Succeeded();
        Assert.Equal(Imaging.SampleFiles.Colors(new string('g', 32 * 16)), _wall.LightAfter(frames: 0));
    }

    [Theory]
    [InlineData($"discover {ScriptedServer.Nobody} --seconds 0.1", 1, "No device answered")]
    [InlineData($"status {ScriptedServer.Nobody}", 1, "refused the connection")]
    [InlineData($"config get {ScriptedServer.Nobody}", 1, "refused the connection")]
    [InlineData($"config set {ScriptedServer.Nobody} missing.json", 1, "There is no file")]
    [InlineData($"restart {ScriptedServer.Nobody}", 1, "refused the connection")]
    [InlineData($"discover {ScriptedServer.Nobody} --seconds 0", 2, "from 0.1")]
    [InlineData("status", 2, "'device'")]
    [InlineData("config", 2, "Required command")]
    [InlineData($"config set {ScriptedServer.Nobody}", 2, "'file'")]
    [InlineData($"brightness {ScriptedServer.Nobody} 256", 2, "from 0 to 255")]
    [InlineData("pattern", 2, "'device'")]
    [InlineData("restart", 2, "'device'")]
    public void Failure_and_wrong_usage_have_their_exit_statuses(string arguments, int exitCode, string reason) =>
        Assert.Equal("", Programs.Hub75(arguments.Split(' ')).Failed(reason, exitCode).Output);
}
