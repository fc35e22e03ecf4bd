using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Hub75.Cli.Devices;
using Hub75.Config;
using Hub75.Identify.Questions;
using Hub75.Simulator.Panels;
using Hub75.Simulator.Viewer;
using Hub75.Simulator.Web;

namespace Hub75.Tests.Identify;

public sealed class CommandTests
{
    private static readonly PhysicalWall Stripe = Bench.WallOf("""{ "panel": { "width": 64, "height": 32, "addresses": 8, "wiring": "stripe" } }""");

    [BrowserFact]
    public async Task A_whole_run_on_a_phone_stores_the_right_config()
    {
        PhysicalWall wall = Bench.WallOf("""
            { "panel": { "width": 128, "height": 64, "addresses": 16, "colorOrder": "bgr", "wiring": { "tileWidth": 64, "runs": [
                { "band": 1, "from": 0, "to": 20 }, { "band": 0, "from": 63, "to": 0 }, { "skip": 4 }, { "band": 1, "from": 21, "to": 63 } ] } },
              "layout": { "panels": [ { "x": 66, "y": 10 }, { "x": 0, "y": 0, "rotation": 90 } ] } }
            """);
        using var rig = new IdentifyRig(wall);
        await rig.StartAsync();
        using (var phone = new Phone(rig, "traced"))
        {
            (bool hasSlipped, bool hasSeenDouble) = (false, false);
            while (rig.Shadow.Question is { } question)
            {
                await phone.ShowsAsync(question.Text);
                int[] values = rig.RightAnswer();
                if (question.Topic == Topic.Edge && !hasSlipped)
                {
                    hasSlipped = true;
                    phone.Do(new { kind = "choice", values = new[] { values[0] + 1 } });
                    await phone.ShowsAsync("Found: Swapped colours");
                    phone.Do(new { kind = "button", name = "Undo" });
                    continue;
                }

                // Bars that are said to be doubled lead to the clock stage, which finds its way back.
                if (question.Topic == Topic.Bars && !hasSeenDouble)
                {
                    (hasSeenDouble, values) = (true, []);
                }

                // A wrong "No" to the right wiring leads to the question of where it is wrong.
                values = question is ChoiceQuestion { Stage: Stage.Wiring, Choices.Count: 2, Topic: Topic.PanelPicture } ? [1] : values;
                phone.Answer(question, values);
                await rig.Shadow.AnswerAsync(values);
            }

            await phone.ShowsAsync("\"note\": \"<img src=x>\"");
            phone.Do(new { kind = "button", name = "Undo" });
            await phone.ShowsAsync("The letters should be upright");
            phone.Do(new { kind = "button", name = "Yes, exactly" });
            await phone.ShowsAsync("wall.json");
            phone.Do(new { kind = "button", name = "Store it on the device" });
            await phone.ShowsAsync("The config is stored and running");
            await phone.EndAsync();
        }

        (await rig.Tool.EndAsync()).Succeeded();
        string written = File.ReadAllText(rig.Folder.PathOf("wall.json"));
        Assert.True(new Bench(wall).IsRight(written), written);
        Assert.Equal(("stored", 128, IdentifyRig.Token), (rig.Simulated.Device.ConfigOrigin, rig.Simulated.Device.Config.Panel.Width, rig.Simulated.Device.Config.Network.Control.Token));
        Assert.True(new Bench(wall).IsRight(await rig.DeviceConfigAsync()));
        Assert.StartsWith("// Hall <b>sign</b>", File.ReadAllText(rig.Folder.PathOf("wall-before.json")), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task An_s_pwm_panel_with_its_rows_out_of_order_is_solved_on_a_phone()
    {
        PhysicalWall wall = Bench.WallOf("""{ "panel": { "width": 64, "height": 16, "addresses": 4, "wiring": "checkered", "rowOrder": [1, 0], "driver": "DP3364" } }""");
        using var rig = new IdentifyRig(wall);
        await rig.StartAsync();
        using var phone = new Phone(rig, "odd");
        while (rig.Shadow.Question is { } question)
        {
            await phone.ShowsAsync(question.Text);
            int[] values = rig.RightAnswer();
            phone.Answer(question, values);
            await rig.Shadow.AnswerAsync(values);
        }

        await phone.ShowsAsync("\"rowOrder\": [ 1, 0 ]");
        await phone.EndAsync();
        Assert.True(new Bench(wall).IsRight(File.ReadAllText(rig.Folder.PathOf("wall.json"))));
    }

    [Fact]
    public async Task The_result_keeps_the_other_settings_replaces_no_file_and_need_not_be_stored()
    {
        using var rig = new IdentifyRig(Stripe);
        rig.Folder.Write("wall.json", "mine");
        await rig.StartAsync();
        using StreamReader page = await rig.OpenPageAsync();
        JsonNode view = await rig.AnswerAsync();
        await rig.PostAsync("finish", new { store = false });
        Outcome outcome = (await rig.Tool.EndAsync()).Succeeded();

        Assert.Equal("mine", File.ReadAllText(rig.Folder.PathOf("wall.json")));
        Assert.Equal(rig.Folder.PathOf("wall-2.json"), (string)view["path"]);
        string written = File.ReadAllText(rig.Folder.PathOf("wall-2.json"));
        DeviceConfig config = TestConfigs.Read(written.Replace("\"note\"", "\"$schema\"", StringComparison.Ordinal));
        Assert.Equal(("hall", 77, 120, 8, 10.0), (config.Network.Name, config.Display.Brightness, config.Display.MinRefreshHz, config.Display.Depth, config.Panel.LedMilliamps));
        Assert.Contains("\"wiring\": \"stripe\"", written, StringComparison.Ordinal);
        Assert.DoesNotContain(IdentifyRig.Token, written + view + outcome.Error, StringComparison.Ordinal);
        rig.AssertDeviceIsAsItWas();
    }

    [Fact]
    public async Task Undoing_the_last_answer_takes_the_file_back_unless_it_has_been_edited()
    {
        using var rig = new IdentifyRig(Stripe);
        await rig.StartAsync();
        using StreamReader page = await rig.OpenPageAsync();
        JsonNode view = await rig.AnswerAsync();
        await UndoAndConfirmAgain();
        Assert.Equal([rig.Folder.PathOf("wall.json")], Directory.GetFiles(rig.Folder.Root));

        rig.Folder.Write("wall.json", "edited");
        await UndoAndConfirmAgain();
        Assert.Equal(("edited", rig.Folder.PathOf("wall-2.json")), (File.ReadAllText(rig.Folder.PathOf("wall.json")), (string)view["path"]));

        async Task UndoAndConfirmAgain()
        {
            view = await rig.PostAsync("undo", new { step = (int)view["step"] });
            Assert.Equal(("Confirm", null), ((string)view["question"]["stage"], (string)view["path"]));
            view = await rig.PostAsync("answer", new { step = (int)view["step"], values = new[] { 0 } });
        }
    }

    [Fact]
    public async Task Every_probe_is_plain_to_see_in_the_simulators_live_page()
    {
        using var rig = new IdentifyRig(Stripe);
        await rig.StartAsync();
        await using LocalWebHost viewer = await WallViewer.StartAsync(rig.Simulated);
        using StreamReader page = await rig.OpenPageAsync();
        while ((await rig.AnswerAsync(questions: 1))["question"] is not null)
        {
            rig.Simulated.Look();
            byte[] rgba = await rig.Http.GetByteArrayAsync(new Uri(viewer.Address, "wall.rgba"));
            Assert.True(rgba.Chunk(4).Max(led => led[..3].Max()) > 200, rig.Shadow.Question.Text);
        }
    }

    [Fact]
    public async Task Closing_the_page_restores_the_device_and_opening_it_again_goes_on()
    {
        using var rig = new IdentifyRig(Stripe);
        await rig.StartAsync();
        using (await rig.OpenPageAsync())
        {
            await rig.AnswerAsync(questions: 6);
            Assert.Equal("trial", rig.Simulated.Device.ConfigOrigin);
        }

        await rig.Tool.WaitForAsync("The page was closed");
        rig.AssertDeviceIsAsItWas();
        using StreamReader again = await rig.OpenPageAsync();

        // The device loses its trial, as at a restart, between two probes.
        await rig.AnswerAsync(questions: 1);
        int[] values = rig.RightAnswer();
        using var other = new ControlClient(DeviceAddress.Parse(rig.DeviceAddress, 0), IdentifyRig.Token);
        await other.ReloadAsync();
        await rig.PostAsync("answer", new { step = rig.Shadow.Answered, values });
        await rig.Shadow.AnswerAsync(values);
        Assert.True(new Bench(Stripe).IsRight((string)(await rig.AnswerAsync())["solution"]["config"]));
    }

    [FactNeeding("kill")]
    public async Task Being_stopped_half_way_restores_the_device()
    {
        using var rig = new IdentifyRig(Stripe);
        await rig.StartAsync();
        using StreamReader page = await rig.OpenPageAsync();
        await rig.AnswerAsync(questions: 3);
        Assert.Equal("trial", rig.Simulated.Device.ConfigOrigin);

        // The tool takes it as it takes Ctrl+C, which a process started in the background may have been told to ignore.
        Programs.Run("kill", "-TERM", $"{rig.Tool.Id}").Succeeded();
        Assert.NotEqual(0, (await rig.Tool.EndAsync()).ExitCode);
        rig.Simulated.Look();
        rig.AssertDeviceIsAsItWas();
        Assert.Empty(Directory.GetFiles(rig.Folder.Root));
    }

    [Fact]
    public async Task Stale_malformed_and_foreign_requests_change_nothing()
    {
        using var rig = new IdentifyRig(Stripe);
        await rig.StartAsync();
        Assert.Equal("127.0.0.1", rig.Http.BaseAddress.Host);
        string[] malformed = ["", "[", "null", "{}", """{ "step": 0, "values": null }""", """{ "step": 0, "values": [64, 32] }""", """{ "step": 0, "values": [64, 32, 0] }""", """{ "step": 0, "values": [1e12, 32, 1] }"""];
        foreach (string body in malformed)
        {
            Assert.Equal(HttpStatusCode.BadRequest, await Post(body));
        }

        const string Sound = """{ "step": 0, "values": [64, 32, 1] }""";
        Assert.Equal(HttpStatusCode.Forbidden, await Post(Sound, origin: "http://127.0.0.1:1"));
        Assert.Equal(0, (int)(await rig.PostAsync("finish", new { store = true }))["step"]);

        // The second is a double click.
        Assert.Equal(HttpStatusCode.OK, await Post(Sound));
        Assert.Equal(1, (int)(await rig.PostAsync("answer", new { step = 0, values = new[] { 0 } }))["answered"]);
        Assert.Equal(1, (int)(await rig.PostAsync("undo", new { step = 0 }))["answered"]);
        rig.AssertDeviceIsAsItWas();

        async Task<HttpStatusCode> Post(string body, string? origin = null)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "answer") { Content = new StringContent(body, Encoding.UTF8, "application/json") };
            request.Headers.TryAddWithoutValidation("Origin", origin ?? rig.Http.BaseAddress.GetLeftPart(UriPartial.Authority));
            using HttpResponseMessage reply = await rig.Http.SendAsync(request);
            return reply.StatusCode;
        }
    }

    [Fact]
    public async Task A_device_that_refuses_is_reported_and_the_answers_are_kept()
    {
        using var rig = new IdentifyRig(Stripe);
        await rig.StartAsync();
        using var tokenless = new RunningTool("identify", rig.DeviceAddress);
        Outcome noToken = await tokenless.EndAsync();
        Assert.Equal(1, noToken.ExitCode);
        Assert.Contains("needs its token", noToken.Error, StringComparison.Ordinal);
        Assert.Contains("There is no folder", Programs.Hub75("identify", rig.DeviceAddress, "-o", rig.Folder.PathOf("none/wall.json")).Error, StringComparison.Ordinal);
        Programs.Hub75("identify", rig.DeviceAddress, "-o", "-").Failed("name a file in place of -");

        using StreamReader page = await rig.OpenPageAsync();
        await rig.AnswerAsync(questions: 2);
        using var other = new ControlClient(DeviceAddress.Parse(rig.DeviceAddress, 0), IdentifyRig.Token);
        await other.PutConfigAsync("""{ "control": { "token": "another-token" }, "mdns": { "enabled": false } }"""u8.ToArray());
        JsonNode view = await rig.PostAsync("again", new { });
        Assert.Contains("refused the token", (string)view["trouble"], StringComparison.Ordinal);
        Assert.Equal(2, (int)view["answered"]);
    }
}
