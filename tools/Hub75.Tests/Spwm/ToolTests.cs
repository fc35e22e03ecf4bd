using System.Text;
using System.Text.Json.Nodes;
using Hub75.Simulator;
using Hub75.Simulator.Output;
using Hub75.Simulator.Panels;
using Hub75.Tests.Server;
using Hub75.Tests.Simulator;

namespace Hub75.Tests.Spwm;

/// <summary>The device and the tool with S-PWM chips, as a user meets them.</summary>
public sealed class ToolTests : IDisposable
{
    private const string Token = "a-token-for-tests";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_device_shows_TCP_DDP_and_patterns_and_tries_a_list_of_registers_live()
    {
        static string Config(string spwm) => $$"""{ "panel": { "driver": "DP3364S", "spwm": { {{spwm}} } }, "control": { "token": "{{Token}}" } }""";
        using var device = new SimulatedDevice(new SimulatorSettings { Config = Encoding.UTF8.GetBytes(Config("")) });
        string Address() => $"127.0.0.1:{device.Device.ControlPort}";

        await Clients.SendFrameAsync(device.Device.StreamPort, Clients.Corners());
        byte[] png = WallPicture.Png(device.Look().Light, 1);
        Clients.AssertShowsCorners(png);

        Programs.Hub75("config", "set", Address(), _folder.Write("trial.json", Config(""" "registers": "021F 08AA/BB/CC" """)), "--trial", "--token", Token).Succeeded();
        WallSnapshot trial = device.Look();
        Assert.Contains(new Command(5, 0x08AA, 0x08BB, 0x08CC), Analyser.Commands(trial.Trace.StartUp));
        Clients.AssertShowsCorners(WallPicture.Png(trial.Light, 1));

        Programs.Hub75("pattern", Address(), "white", "--token", Token).Succeeded();
        Assert.Equal([8191], device.Look().Light.LitClocks.ToArray().Distinct());

        long frames = device.Device.Frames;
        File.WriteAllBytes(_folder.PathOf("corners.png"), png);
        Programs.Hub75("send", _folder.PathOf("corners.png"), "--to", Address(), "--ddp").Succeeded();
        LoopbackDevice.WaitUntil(() => device.Device.Frames > frames);
        Clients.AssertShowsCorners(WallPicture.Png(device.Look().Light, 1));
    }

    [Theory]
    [InlineData("FM6373", 64 * 8)]
    [InlineData("ICN2053", 64 * 8 * 138)]
    public void Render_writes_the_waveform_from_power_on_and_check_gives_its_refresh(string chip, int cyclePulses)
    {
        string config = _folder.Write("hub75.json", $$"""{ "panel": { "driver": "{{chip}}" }, "display": { "brightness": 100 } }""");
        File.WriteAllBytes(_folder.PathOf("frame"), Clients.Corners());
        Programs.Hub75("render", _folder.PathOf("frame"), "--format", "rgb12", "--config", config, "--png", _folder.PathOf("png"), "--vcd", _folder.PathOf("vcd")).Succeeded();
        JsonNode figures = JsonNode.Parse(Programs.Hub75("check", config, "--json").Succeeded().Output);

        var vcd = new VcdFile(File.ReadAllText(_folder.PathOf("vcd")));
        int[] bits = [.. Enum.GetNames<Signal>().Select(vcd.Bit)];
        ushort[] samples = [.. vcd.Edges(rising: true).Select(edge => (ushort)bits.Select((bit, signal) => (edge.Levels & bit) == 0 ? 0 : 1 << signal).Sum())];
        var referee = new Referee(PhysicalWall.From(TestConfigs.Read(File.ReadAllText(config))), 64);
        referee.Run(samples);
        int firstPulse = Array.FindIndex(samples, Analyser.Vsyncs(samples)[^1], sample => (sample & SampleBits.Dark) != 0);

        Clients.AssertShowsCorners(File.ReadAllBytes(_folder.PathOf("png")));
        Assert.Equal(Math.Round(Words.Whites[chip] * 100 / 255.0), referee.Chain.Shown(0, 0, (int)Signal.R1));
        Assert.Equal(cyclePulses, referee.Chain.Pulses);
        Assert.Equal(10e6 / (samples.Length - firstPulse), (double)figures["refreshHz"], tolerance: 1e-6);
    }

    [Fact]
    public void Init_writes_a_config_that_check_and_wiring_describe()
    {
        string config = _folder.PathOf("hub75.json");
        Programs.Hub75("init", config, "--panel", "128x64", "--driver", "FM6373C").Succeeded();
        string figures = Programs.Hub75("check", config).Succeeded().Output;

        Assert.Null(JsonNode.Parse(File.ReadAllText(config))["display"]["depth"]);
        Assert.Contains("38.1 Hz at 10 MHz; each row is lit 2441 times a second", figures);
        Assert.Contains("from 13 bits", figures);
        Assert.Contains("no real panel has confirmed", figures);
        Assert.Contains("from OE to GND", Programs.Hub75("wiring", "--config", config).Succeeded().Output);
        Programs.Hub75("init", config, "--force", "--panel", "64x128", "--driver", "DP3364S", "--row-decoder", "SM5368").Succeeded();
        Assert.Contains("1/64 scan", Programs.Hub75("check", config).Succeeded().Output);
    }
}
