using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Simulator.Panels;
using Hub75.Simulator.Spwm;
using Hub75.Tests.Engine;

namespace Hub75.Tests.Spwm;

public class RecordingTests
{
    private const string VendorsCard = "fm6373-vendor-card-ramp.json";

    [OracleFact]
    public void The_model_shows_the_recorded_words_of_every_trace_with_no_row_slipped()
    {
        string[] names = [.. Directory.GetFiles(Recording.Folder, "*.json").Select(Path.GetFileName)];
        Assert.True(names.Length >= 9);
        Assert.All(names, name =>
        {
            var recording = new Recording(name);
            SpwmChain chain = recording.Play();
            int[] light = chain.Light(recording.Addresses);
            for (int color = 0; color < 3; color++)
            {
                int[] words = recording[$"words{"RGB"[color]}"];
                (int Row, int Clock, int Line)[] leds =
                [
                    .. from y in Enumerable.Range(0, 2 * recording.Addresses)
                       from x in Enumerable.Range(0, recording.Width)
                       select (y % recording.Addresses, x, (y / recording.Addresses * 3) + color),
                ];
                Assert.Equal(words, leds.Select(led => (int)chain.Shown(led.Row, led.Clock, led.Line)));
                Assert.Equal(words.Any(word => word > 0), leds.Any(led => light[(((led.Row * recording.Width) + led.Clock) * 6) + led.Line] > 0));
            }

            Assert.Equal(0, chain.Slips);
        });
    }

    [OracleFact]
    public void Our_start_up_writes_the_vendors_registers_as_its_card_writes_one()
    {
        var card = new Recording(VendorsCard);
        Command[] header = [.. Analyser.Commands(card.Samples()).TakeWhile(command => command.Clocks > 1)];
        int[][] registers = card.Registers;
        IEnumerable<Command> expected = registers[0].SelectMany((red, number) =>
            header.Select((command, at) => at == 5 ? new Command(command.Clocks, red, registers[1][number], registers[2][number]) : command));

        Command[] ours = Analyser.Commands(OurPins(card).StartUp);
        Assert.Equal(expected.Select(command => $"{command}"), ours.TakeWhile(command => command.Clocks > 1).Select(command => $"{command}"));
    }

    [OracleFact]
    public void Our_frame_is_the_vendors_command_by_command_and_pulse_by_pulse()
    {
        var card = new Recording(VendorsCard);
        ushort[] theirs = card.Samples();
        PinTrace trace = OurPins(card);
        Command[] ours = Analyser.Commands(trace.Upload);

        // The capture starts with a vsync, and our trace ends with one. Each writes the register whose turn it is.
        Command[] theirCommands = Analyser.Commands(theirs);
        Command[] ourCommands = [.. ours[^8..], .. ours[..^8]];
        Assert.Equal(theirCommands.Length, ourCommands.Length);
        foreach ((int at, (Command their, Command our)) in theirCommands.Zip(ourCommands).Index())
        {
            Assert.Equal(their.Clocks, our.Clocks);
            if (their.Clocks == 5 && at != 5)
            {
                Assert.Equal(their, our);
            }
            else if (their.Clocks == 1)
            {
                // The card's curve is near a gamma of 2.8, with its darkest greys lifted.
                Assert.InRange(Math.Abs(their.Red - our.Red), 0, 16 + (their.Red * 0.04));
                Assert.Equal((their.Green, their.Blue), (our.Green, our.Blue));
            }
        }

        static IEnumerable<(int Clocks, int Address)> Rows(ushort[] samples) =>
            Analyser.Pulses(samples, SampleBits.Dark).Select(pulse => (pulse.Clocks, samples[pulse.Start] & SampleBits.Address));
        static int UsualRowClocks(ushort[] samples) =>
            Analyser.Pulses(samples, SampleBits.Dark).Chunk(2).CountBy(pair => pair[1].Start - pair[0].Start).MaxBy(count => count.Value).Key;
        Assert.Equal(Rows(theirs), Rows(trace.Cycle));
        Assert.Equal(UsualRowClocks(theirs), UsualRowClocks(trace.Cycle));
    }

    private static PinTrace OurPins(Recording card)
    {
        using var rig = new Rig("""{ "panel": { "width": 128, "height": 64, "driver": "FM6373", "spwm": { "rowClocks": 84 } }, "display": { "gamma": 2.8 } }""");
        var frame = new Frame(128, 64, PixelFormat.Rgb24);
        foreach ((int pixel, int rgb) in card["picture"].Index())
        {
            frame.SetPixel(pixel % 128, pixel / 128, rgb);
        }

        rig.Display.Show(frame);
        return rig.Port.Capture();
    }
}
