using System.Drawing;
using System.Numerics;
using System.Text;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Identify.Questions;
using Hub75.Identify.Solving;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Identify;

/// <summary>What came of a run. With no solution, the user gave up at an obstacle or after too many questions.</summary>
internal sealed record Run(Solution? Solution, IReadOnlyList<(Question Question, int[] Answer)> Asked)
{
    public DeviceConfig Config => ConfigReader.Read(Solution.Config).Config;

    public Finding? Obstacle => Asked[^1].Question.Obstacle;

    public int WiringQuestions => Asked.Count(step => step.Question.Stage == Stage.Wiring);

    /// <summary>A click for each choice or panel placed, and one for each bar.</summary>
    public int Clicks(Stage? stage = null) =>
        Asked.Where(step => stage is null || step.Question.Stage == stage).Sum(step => (step.Question as BarsQuestion)?.Colors.Count ?? 1);

    public override string ToString() =>
        string.Join('\n', Asked.Take(80).Select(step => $"{step.Question.Stage}: {step.Question.Text} {string.Join(' ', step.Answer)}")) + "\n" + Solution?.Config;
}

/// <summary>The solver, the firmware's display on a host port, a physical wall and a scripted user, with no sockets between.</summary>
internal sealed record Bench(PhysicalWall Wall)
{
    /// <summary>The least that an ESP32 with Wi-Fi up is expected to have free.</summary>
    public const int BoardDmaBytes = 40 * 1024;

    private const int MostQuestions = 400;
    private const int MostPictures = 6;

    public string DeviceConfig { get; init; } = "{}";

    public bool UseCatalogue { get; init; } = true;

    public int DmaBytes { get; init; } = int.MaxValue;

    /// <summary>How often the user starts over at an obstacle before giving up.</summary>
    public int Patience { get; init; }

    /// <summary>Given the number of a question, the question and its right answer, the answer to give.</summary>
    public Func<int, Question, int[], int[]> Slips { get; init; } = (_, _, right) => right;

    /// <summary>Called with the estimated current of each probe, in amps.</summary>
    public Action<double> OnCurrent { get; init; } = _ => { };

    // The cable is on the pins that the device starts with, unless a test says otherwise.
    private PhysicalWall Cabled => Wall with { Pins = Wall.Pins ?? ConfigReader.Read(DeviceConfig).Config.Pins };

    public static PhysicalWall WallOf(string config) => PhysicalWall.From(TestConfigs.Read(config));

    public async Task<Run> RunAsync()
    {
        PhysicalWall wall = Cabled;
        ScriptedUser user = ScriptedUser.Facing(wall);
        var asked = new List<(Question Question, int[] Answer)>();
        using var port = HostPort.Acquire(DmaBytes);
        try
        {
            var solver = new Solver(new ConfigEditor(Encoding.UTF8.GetBytes(DeviceConfig)), UseCatalogue);
            return new Run(await solver.SolveAsync(question => Task.FromResult(Answer(question))), asked);
        }
        catch (OperationCanceledException)
        {
            return new Run(null, asked);
        }

        int[] Answer(Question question)
        {
            LedImage seen = question.Probe is null ? new LedImage(new Size(wall.Width, wall.Height)) : Look(wall, port, question.Probe);
            int[] answer = Slips(asked.Count, question, user.Answer(question with { Probe = null }, seen));
            Assert.True(question.Accepts(answer), question.Text);
            Assert.InRange((question as ChoiceQuestion)?.Choices.Count(choice => choice.Picture is not null) ?? 0, 0, MostPictures);
            asked.Add((question, answer));
            bool givesUp = asked.Count > MostQuestions || (question.Obstacle is not null && asked.Count(step => step.Question.Obstacle is not null) > Patience);
            return givesUp ? throw new OperationCanceledException() : answer;
        }
    }

    /// <summary>Runs, and checks the config that comes of it.</summary>
    public async Task<Run> SolveAsync(string name = "")
    {
        Run run = await RunAsync();
        Assert.True(run.Solution is not null, $"{name} was not solved:\n{run}");
        Assert.True(IsRight(run.Solution.Config), $"{name} got a wrong config:\n{run}");
        return run;
    }

    /// <summary>
    /// Whether, from power-on, a config puts every pixel of a frame on its own LED in its own colour. The frames spell out each
    /// pixel's number, three bits at a time.
    /// </summary>
    public bool IsRight(string configText)
    {
        PhysicalWall wall = Cabled;
        DeviceConfig config = ConfigReader.Read(configText).Config;
        config.Display.Depth = 1;
        using var port = HostPort.Acquire();
        using var display = LedDisplay.Start(config, port.Unit);
        if ((display.Width, display.Height) != (wall.Width, wall.Height))
        {
            return false;
        }

        var size = new Size(wall.Width, wall.Height);
        var hasLed = new LedImage(size);
        foreach (var place in wall.Chain)
        {
            (int width, int height) = wall.SizeOf(place);
            hasLed.Paste(new LedImage(new Size(width, height), Light.White), place.X, place.Y);
        }

        var frame = new Frame(size.Width, size.Height, PixelFormat.Rgb24);
        for (int shift = 0; shift <= BitOperations.Log2((uint)frame.Bytes.Length / 3); shift += 3)
        {
            for (int at = 0; at < frame.Bytes.Length; at++)
            {
                frame.Bytes[at] = (byte)(((((at / 3) + 1) >> (shift + (at % 3))) & 1) * byte.MaxValue);
            }

            display.Show(frame);
            var expected = new LedImage(size, (x, y) => (Light)(((y * size.Width) + x + 1) >> shift) & hasLed[x, y]);
            if (ScriptedUser.See(wall.Light(port.Capture(), config.Pins)).Leds != expected.Leds)
            {
                return false;
            }
        }

        return true;
    }

    private LedImage Look(PhysicalWall wall, HostPort port, Probe probe)
    {
        ConfigResult trial = ConfigReader.Read(probe.Config);
        Assert.False(trial.HasErrors, probe.Config);
        using var display = LedDisplay.Start(trial.Config, port.Unit);
        display.ShowScanBuffer(probe.ScanBuffer);
        PinTrace trace = port.Capture();
        WallLight light = wall.Light(trace, trial.Config.Pins);
        long litClocks = 0;
        foreach (int clocks in light.LitClocks)
        {
            litClocks += clocks;
        }

        OnCurrent(trial.Config.Panel.LedMilliamps / 1000 * litClocks / trace.Cycle.Length);
        return ScriptedUser.See(light);
    }
}
