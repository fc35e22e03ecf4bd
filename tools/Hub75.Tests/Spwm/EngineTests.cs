using System.Runtime.InteropServices;
using Hub75.Bench;
using Hub75.Config;
using Hub75.Drawing;
using Hub75.Simulator.Panels;
using Hub75.Simulator.Spwm;
using Hub75.Tests.Engine;
using Hub75.Timing;

namespace Hub75.Tests.Spwm;

/// <summary>The scenarios of native-interop/tests/spwm_tests.cpp, under sanitizers, with the panel model on their pins.</summary>
public class EngineTests(NativeTestProgram program) : IClassFixture<NativeTestProgram>
{
    private const ushort MustBeDark = 0x8000;

    // Short cycles keep the traces short. Each upload still takes several blocks.
    public static TheoryData<string> Walls =>
    [
        """{ "panel": { "width": 64, "height": 32, "driver": "FM6373", "spwm": { "passes": 16 } } }""",
        """{ "board": "esp32s3-devkit", "panel": { "width": 32, "height": 64, "driver": "DP3364", "rowDecoder": "shift-step", "spwm": { "passes": 8 } } }""",
        """{ "panel": { "width": 64, "height": 32, "driver": "ICN2053" } }""",
        """{ "panel": { "width": 128, "height": 8, "driver": "FM6363" } }""",
    ];

    [Theory]
    [MemberData(nameof(Walls))]
    public void With_the_packer_held_up_at_every_step_and_the_position_misreported_each_frame_shows_whole_and_in_turn(string json)
    {
        var run = new Run(program, "late", json);
        var referee = new Referee(run.Wall, run.Plan.Spwm.Passes);

        referee.Run(run.Pins);
        referee.Finish();

        Assert.InRange(run.Printed, 30, 1000);
        Assert.Equal(run.Printed + 1, referee.Lit.Count);
        Assert.Equal(0, referee.Lit[0].Max());
        Assert.All(Enumerable.Range(1, run.Printed), number => Assert.True(run.IsFrame(referee.Lit[number], number), $"Frame {number} is wrong."));
    }

    [Theory]
    [MemberData(nameof(Walls))]
    public void A_stop_or_a_stall_at_any_step_leaves_both_banks_black_and_OE_low(string json)
    {
        foreach (Run run in new[] { new Run(program, "stop", json), new Run(program, "stall", json) })
        {
            var referee = new Referee(run.Wall, run.Plan.Spwm.Passes) { AllowsHalts = true };
            int halts = 0;
            for (int start = 0, end; start < run.Pins.Length; start = end + 1, halts++)
            {
                end = Array.IndexOf(run.Pins, MustBeDark, start);
                referee.Run([.. run.Pins[start..end], 0]);
                Assert.Equal((0, 0), (run.Pins[end - 1] & SampleBits.Dark, referee.Words().Max()));
            }

            Assert.InRange(halts, 3, 100);
            Assert.Contains(referee.Lit, words => run.IsFrame(words, 1));
            Assert.All(referee.Lit, words => Assert.True(words.Max() == 0 || run.IsFrame(words, 1) || run.IsFrame(words, 2)));
        }
    }

    [Theory]
    [MemberData(nameof(Walls))]
    public void A_panel_that_gets_its_power_back_under_a_still_picture_recovers_in_seconds(string json)
    {
        var run = new Run(program, "still", json);
        var throughout = new Referee(run.Wall, run.Plan.Spwm.Passes);
        var revived = new Referee(run.Wall, run.Plan.Spwm.Passes) { AllowsHalts = true };

        throughout.Run(run.Pins);
        revived.Run(run.Pins[(Analyser.Vsyncs(run.Pins)[^52] - 3001)..]);

        Assert.InRange(run.Printed, 1, 6);
        Assert.Equal(throughout.Chain.Registers.Written.OrderBy(pair => pair.Key), revived.Chain.Registers.Written.OrderBy(pair => pair.Key));
        Assert.True(run.IsFrame(revived.Words(), 1));
        Assert.Equal(0, revived.Chain.Slips);
        Assert.Equal(throughout.Chain.Light(run.Wall.Panel.Addresses), revived.Chain.Light(run.Wall.Panel.Addresses));
    }

    [Theory]
    [InlineData("ICND1065")]
    [InlineData("DP3264")]
    [InlineData("FM6373")]
    public void Show_waits_for_no_upload_and_at_10_MHz_frames_of_128x64_are_a_thirtieth_of_a_second_apart_at_most(string chip)
    {
        var run = new Run(program, "stream", $$"""{ "panel": { "width": 128, "height": 64, "driver": "{{chip}}" } }""");
        int[] vsyncs = Analyser.Vsyncs(run.Pins)[^8..];

        Assert.All(vsyncs.Zip(vsyncs[1..]), pair => Assert.InRange(pair.Second - pair.First, 1, 10_000_000 / 30));
    }

    [Theory]
    [MemberData(nameof(Walls))]
    public void Failures_free_all_memory_and_damaged_tables_are_refused_or_harmless(string json) => Assert.Empty(new Run(program, "fail", json).Pins);

    private sealed class Run
    {
        private readonly byte[] _frame;
        private readonly int[] _wordOfValue;

        public Run(NativeTestProgram program, string scenario, string json)
        {
            DeviceConfig config = TestConfigs.Read(json);
            (Plan, Wall) = (DisplayPlan.Create(config), PhysicalWall.From(config));
            _frame = Words.Noise(Wall.Width * Wall.Height * 3, json.Length);
            _wordOfValue = [.. Enumerable.Range(0, 256).Select(value => (int)Math.Round(Words.Cie(value) * Words.Whites[Wall.Driver]))];

            using var folder = new TempFolder();
            File.WriteAllBytes(folder.PathOf("case"), NativeCase.Of(SpwmOutput.Numbers(Plan), new SpwmOutput(Plan, 0).Whites(), Plan.Curve, PixelFormat.Rgb24, _frame, []));
            string output = Programs.Run(program.Path, "spwm", scenario, folder.PathOf("case"), folder.PathOf("pins")).Succeeded().Output;
            Printed = int.TryParse(output, out int number) ? number : 0;
            Pins = MemoryMarshal.Cast<byte, ushort>(File.ReadAllBytes(folder.PathOf("pins"))).ToArray();
        }

        public DisplayPlan Plan { get; }

        public PhysicalWall Wall { get; }

        public ushort[] Pins { get; }

        public int Printed { get; }

        /// <summary>For a single panel with the standard wiring.</summary>
        public bool IsFrame(int[] words, int number) => words.Index().All(word =>
        {
            (int led, int line) = Math.DivRem(word.Index, SpwmChain.Lines);
            int pixel = led + (line / 3 * Wall.Panel.Addresses * Wall.Width);
            return Math.Abs(word.Item - _wordOfValue[(byte)(_frame[(pixel * 3) + (line % 3)] + number)]) <= 1;
        });
    }
}
