using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Simulator;
using Hub75.Tests.Simulator;

namespace Hub75.Tests.Setup;

/// <summary>Setting up as a user tries it: with sim's --new and --flash, and in a browser.</summary>
public sealed class SimulatedSetupTests
{
    [BrowserFact]
    public async Task A_phone_that_forgets_everything_halfway_sets_a_new_board_up()
    {
        using var simulated = new SimulatedDevice(new SimulatorSettings { HasRadio = true });
        string token = WebScripts.Run("setup.mjs", $"http://127.0.0.1:{simulated.Device.StreamPort}/generate_204").Output.Trim();

        Assert.Equal(token, simulated.Device.Config.Network.Control.Token);
        await Clients.SendFrameAsync(simulated.Device.StreamPort, Clients.Corners());
        Server.LoopbackDevice.WaitUntil(() => simulated.Device.Frames == 1);
    }

    [Fact]
    public async Task A_new_board_is_claimed_once_however_often_it_is_started()
    {
        using var folder = new TempFolder();
        string[] options = ["--new", "--flash", folder.PathOf("flash")];
        string token = "";
        await RunAsync(options, async http =>
        {
            using HttpResponseMessage claim = await http.PostAsync("api/claim", null);
            token = (string)JsonNode.Parse(await claim.Content.ReadAsStringAsync())["token"];
            Assert.Equal(HttpStatusCode.Forbidden, (await http.PostAsync("api/claim", null)).StatusCode);
        });
        await RunAsync(options, async http =>
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await http.PostAsync("api/claim", null)).StatusCode);
            http.DefaultRequestHeaders.Authorization = new("Bearer", token);
            Assert.Equal(HttpStatusCode.OK, (await http.PostAsync("api/scan", null)).StatusCode);
        });
    }

    // A board would give a config up after three starts that end so soon.
    [Fact]
    public async Task A_flash_folder_keeps_its_first_config()
    {
        using var folder = new TempFolder();
        foreach (string name in (string[])["first", "second", "third", "fourth"])
        {
            string config = folder.Write("given.json", $$"""{ "name": "{{name}}", "ddp": { "port": 0 }, "mdns": { "enabled": false } }""");
            await RunAsync(["--flash", folder.PathOf("flash"), "--config", config], async http =>
                Assert.Equal("first", (string)JsonNode.Parse(await http.GetStringAsync("api/status"))["name"]));
        }
    }

    [Fact]
    public void Options_that_cannot_be_met_are_refused()
    {
        using var folder = new TempFolder();
        string file = folder.Write("hub75.json", "{}");
        Programs.Hub75("sim", "--new", "--config", file).Failed("--new takes no --config", exitCode: 2);
        Programs.Hub75("sim", "--flash", file).Failed("cannot keep its files");
    }

    private static async Task RunAsync(string[] options, Func<HttpClient, Task> use)
    {
        using var tool = new RunningTool(["sim", "--port", "0", "--control-port", "0", .. options]);
        using HttpClient http = Clients.Http(new Uri($"http://{Regex.Match(await tool.WaitForAsync("  Control "), @"127\S+")}/"));
        await use(http);
    }
}
