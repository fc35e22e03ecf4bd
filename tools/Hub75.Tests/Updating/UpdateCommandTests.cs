using System.Text;
using Hub75.Cli.Packaging;
using Hub75.Simulator;
using Hub75.Tests.Packaging;
using Hub75.Tests.Server;

namespace Hub75.Tests.Updating;

/// <summary>An update as a user makes it: with the tool, and from the page.</summary>
public sealed class UpdateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private static byte[] Sound => Images.Clr(Images.Assemblies, version: "2.0.0", padding: 200_000);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(10, 0, "runs version 2.0.0")]
    [InlineData(180, 1, "Version 2.0.0 did not start or could not be reached")]
    public async Task The_tool_waits_for_the_end_of_the_trial(int seconds, int exitCode, string message)
    {
        using var rig = new LoopbackDevice(FakeDevice.Config(""));
        using var tool = new RunningTool("update", $"127.0.0.1:{rig.Device.ControlPort}", Save(Sound), "--token", FakeDevice.Token);
        await tool.WaitForAsync("restarting");
        rig.Platform.Advance(300);
        LoopbackDevice.WaitUntil(() => rig.Platform.Lines.Count(line => line == "Running the stored config.") == 2);
        rig.Platform.Advance(seconds * 1000);

        // The device looks at its trial twice a second, and its clock stands still.
        LoopbackDevice.WaitUntil(() => rig.Device.ControlledAt >= rig.Device.BootedAt);
        rig.Platform.Advance(500);
        Outcome outcome = await tool.EndAsync();
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(message, outcome.Output + outcome.Error);
    }

    [Fact]
    public void The_tool_says_why_a_file_or_a_token_will_not_do()
    {
        using var rig = new LoopbackDevice(FakeDevice.Config(""));
        Outcome Send(byte[] file, string token = FakeDevice.Token) => Programs.Hub75("update", $"127.0.0.1:{rig.Device.ControlPort}", Save(file), "--token", token);

        Send([.. ChipFlash.Padded([], 0x8000), .. ChipFlash.Padded([0xAA, 0x50], 0x8000), .. Sound]).Failed("is the full file");
        Send(Sound[..^1]).Failed("damaged or cut short");
        Send(Images.Clr([])).Failed("no program inside");
        Send(Images.Clr(Images.Assemblies, preset: "ESP32_REV0")).Failed("needs the one for ESP32_REV3");
        Send(Sound, "wrong").Failed("refused the token");
        Assert.DoesNotContain(rig.Platform.Lines, line => line.Contains("installed"));
    }

    [BrowserFact]
    public void A_phone_updates_the_simulator_from_the_page()
    {
        using var simulated = new SimulatedDevice(new SimulatorSettings { Config = Encoding.UTF8.GetBytes(FakeDevice.Config("")) });
        string address = $"127.0.0.1:{simulated.Device.ControlPort}";

        WebScripts.Run("update.mjs", $"http://{address}/", FakeDevice.Token, Save(Sound), Save(Images.Clr(Images.Assemblies, preset: "ESP32_REV0"), "foreign.bin"));
        Assert.Contains("version 2.0.0 for ESP32_REV3", Programs.Hub75("status", address).Succeeded().Output);
    }

    private string Save(byte[] file, string name = "update.bin")
    {
        File.WriteAllBytes(_folder.PathOf(name), file);
        return _folder.PathOf(name);
    }
}
