using System.Numerics;
using System.Text;
using Hub75.Desktop;
using Hub75.Simulator.Panels;

namespace Hub75.Simulator.Output;

/// <summary>
/// Writes one steady refresh cycle as a Value Change Dump, which PulseView and GTKWave open. A cycle of S-PWM chips has no
/// picture in it, so their start-up and upload come first. The start-up is drawn at the pixel clock, though it is slower.
/// </summary>
public static class Vcd
{
    private const char FirstIdentifier = 'a';
    private const int Clock = (int)Signal.OE + 1;

    // PulseView makes a sample of every tick, so the coarsest tick that is exact is the best.
    private static readonly (string Name, double PerSecond)[] Ticks = [("1 ns", 1e9), ("100 ps", 1e10), ("10 ps", 1e11), ("1 ps", 1e12)];

    /// <summary>
    /// Every clock starts with the other signals' change and has CLK's active edge in its middle. Times are worked out
    /// from the clock's number, so where a period is no whole number of picoseconds the rounding does not add up.
    /// </summary>
    public static void Write(PinTrace trace, Stream output)
    {
        double HalfPeriod(double ticksPerSecond) => ticksPerSecond / trace.ClockHz / 2;
        (string tick, double perSecond) = Ticks.FirstOrDefault(
            tick => Math.Abs(HalfPeriod(tick.PerSecond) - Math.Round(HalfPeriod(tick.PerSecond))) < 1e-9, Ticks[^1]);
        double halfPeriod = HalfPeriod(perSecond);

        using var text = new StreamWriter(output, Encoding.ASCII, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        WriteHeader(text, tick);
        ushort[] samples = trace.Upload.Length == 0 ? trace.Cycle : [.. trace.StartUp, .. trace.Upload, .. trace.Cycle];
        int idleClock = trace.ClockFalling ? 1 << Clock : 0;
        int levels = 0;
        for (long half = 0; half < 2L * samples.Length; half++)
        {
            int now = (samples[half / 2] & SampleBits.All) | (idleClock ^ ((int)(half % 2) << Clock));
            WriteTime(text, half * halfPeriod);
            if (half == 0)
            {
                text.WriteLine("$dumpvars");
                WriteLevels(text, now, SampleBits.All | (1 << Clock));
                text.WriteLine("$end");
            }
            else
            {
                WriteLevels(text, now, now ^ levels);
            }

            levels = now;
        }

        WriteTime(text, 2L * samples.Length * halfPeriod);
    }

    private static void WriteHeader(StreamWriter text, string tick)
    {
        text.WriteLine("$version hub75 $end");
        text.WriteLine($"$timescale {tick} $end");
        text.WriteLine("$scope module hub75 $end");
        int[] wires = [.. Enumerable.Range(0, (int)Signal.LAT), Clock, (int)Signal.LAT, (int)Signal.OE];
        foreach (int wire in wires)
        {
            text.WriteLine($"$var wire 1 {(char)(FirstIdentifier + wire)} {(wire == Clock ? "CLK" : (Signal)wire)} $end");
        }

        text.WriteLine("$upscope $end");
        text.WriteLine("$enddefinitions $end");
    }

    private static void WriteTime(StreamWriter text, double ticks)
    {
        Span<char> digits = stackalloc char[20];
        ((long)Math.Round(ticks)).TryFormat(digits, out int length, provider: null);
        text.Write('#');
        text.WriteLine(digits[..length]);
    }

    private static void WriteLevels(StreamWriter text, int levels, int wires)
    {
        for (; wires != 0; wires &= wires - 1)
        {
            int wire = BitOperations.TrailingZeroCount(wires);
            text.Write((char)('0' + ((levels >> wire) & 1)));
            text.WriteLine((char)(FirstIdentifier + wire));
        }
    }
}
