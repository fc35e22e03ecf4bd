using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Hub75.Identify.Questions;
using Hub75.Identify.Solving;
using Hub75.Simulator;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Identify;

/// <summary>
/// The real command, on a simulated device through its control API. The scripted user needs each question as an object, so
/// a second solver is given the same answers.
/// </summary>
internal sealed class IdentifyRig : IDisposable
{
    public const string Token = "not-for-the-page";

    public const string Stored = $$"""
        // Hall <b>sign</b>
        { "name": "hall", "Display": { "brightness": "77", "minRefreshHz": 120 }, "panel": { "ledMilliamps": 10 },
          "control": { "token": "{{Token}}" }, "mdns": { "enabled": false }, "note": "<img src=x>", }
        """;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ScriptedUser _user;

    public IdentifyRig(PhysicalWall wall)
    {
        _user = ScriptedUser.Facing(wall);
        Simulated = new SimulatedDevice(new SimulatorSettings { Config = Encoding.UTF8.GetBytes(Stored), Physical = wall });
        Tool = new RunningTool("identify", DeviceAddress, "--token", Token, "--output", Folder.PathOf("wall.json"));
    }

    public TempFolder Folder { get; } = new();

    public SimulatedDevice Simulated { get; }

    public RunningTool Tool { get; }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 });

    public Interview<Solution> Shadow { get; } = new(new Solver(new ConfigEditor(Encoding.UTF8.GetBytes(Stored))).SolveAsync);

    public string DeviceAddress => $"127.0.0.1:{Simulated.Device.ControlPort}";

    public async Task StartAsync()
    {
        await Shadow.StartAsync();
        Http.BaseAddress = new Uri((await Tool.WaitForAsync("The questions are at")).Split(' ')[^1]);
    }

    public int[] RightAnswer() => _user.Answer(Shadow.Question, ScriptedUser.See(Simulated.Look().Light));

    /// <summary>Does what an open page does. Disposing of the result closes the page.</summary>
    public async Task<StreamReader> OpenPageAsync()
    {
        var page = new StreamReader(await Http.GetStreamAsync("watch"));
        await page.ReadLineAsync().WaitAsync(Patience);
        return page;
    }

    public async Task<JsonNode> PostAsync(string route, object body)
    {
        using HttpResponseMessage reply = await Http.PostAsJsonAsync(route, body);
        return await reply.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>();
    }

    /// <summary>Answers so many questions, or all, and gives the last view.</summary>
    public async Task<JsonNode> AnswerAsync(int questions = int.MaxValue)
    {
        JsonNode view = null;
        for (; questions > 0 && Shadow.Question is not null; questions--)
        {
            int[] values = RightAnswer();
            view = await PostAsync("answer", new { step = Shadow.Answered, values });
            await Shadow.AnswerAsync(values);
        }

        return view;
    }

    public Task<string> DeviceConfigAsync() => Http.GetStringAsync($"http://{DeviceAddress}/api/config");

    public void AssertDeviceIsAsItWas() =>
        Assert.Equal(("stored", 32, 77), (Simulated.Device.ConfigOrigin, Simulated.Device.Config.Panel.Width, Simulated.Device.Brightness));

    public void Dispose()
    {
        Http.Dispose();
        Tool.Dispose();
        Simulated.Dispose();
        Folder.Dispose();
    }
}
