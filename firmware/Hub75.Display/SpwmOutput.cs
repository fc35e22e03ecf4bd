using Hub75.Config;
using Hub75.Interop;
using Hub75.Spwm;
using Hub75.Timing;

namespace Hub75.Drawing;

/// <summary>A running wall of S-PWM chips. The native engine keeps the picture, so it can be dimmed with no frame at hand.</summary>
internal sealed class SpwmOutput
{
    private const int LatchSignal = 11;
    private const int LatchBit = 7;
    private const int Colors = SpwmReader.Colors;

    private readonly DisplayPlan _plan;
    private readonly int _unit;
    private readonly int[] _gains;
    private readonly int[] _whites;
    private int _light;
    private bool _hasSentLevels;

    /// <summary>Of the picture on show.</summary>
    public int Brightness;

    public SpwmOutput(DisplayPlan plan, int unit)
    {
        _plan = plan;
        _unit = unit;
        _gains = new int[plan.Config.Wall.Panels.Length * Colors];
        _whites = new int[_gains.Length];
        Brightness = plan.Config.Display.Brightness;
        Balance(plan.Config.Display.WhiteBalance);
    }

    /// <summary>The numbers that the native engine reads (spwm/plan.h).</summary>
    public static int[] Numbers(DisplayPlan plan)
    {
        SpwmPlan spwm = plan.Spwm!;
        DeviceConfig config = plan.Config;
        SpwmChip chip = config.Panel.Driver.Spwm!;
        int[] sampleBits = NativePlan.SampleBits(config.Panel.ColorOrder);
        sampleBits[LatchSignal] = LatchBit;
        int[] rowLines = NativePlan.RowLines(config.Panel.RowDecoder, plan.Map.Addresses);

        int panels = config.Wall.Panels.Length;
        int[] colorBits = new int[panels * Colors];
        for (int panel = 0; panel < panels; panel++)
        {
            System.Array.Copy(Tints.OfPanel(config, null, panel), Colors, colorBits, (panels - 1 - panel) * Colors, Colors);
        }

        int[] header = new int[2 * (chip.Commands.Length + chip.Words.Length)];
        for (int command = 0; command < header.Length / 2; command++)
        {
            bool hasWord = command >= chip.Commands.Length;
            header[2 * command] = hasWord ? 5 : chip.Commands[command];
            header[(2 * command) + 1] = hasWord ? chip.Words[command - chip.Commands.Length] : -1;
        }

        // Black into both banks, as { clocks with LAT low, then high, repeats }. Once the chain is full of zeros, a latch needs
        // only one chip's clocks. Grey-clock chips can also turn their outputs off.
        int latches = SpwmPlan.Channels * plan.Map.Addresses;
        int[] outputsOff = chip.Pulses == 1 ? new int[0] : new[] { 8, 14, 1, 8, 13, 1 };
        int[] black = { spwm.LatchClocks, 0, 1, SpwmPlan.Channels, 1, latches, 8, SpwmChip.Vsync, 1 };
        int[] registers = spwm.Registers();
        return NativePlan.Join(new[]
        {
            spwm.Shape(plan.Map, plan.Depth, plan.ClockHz),
            NativePlan.PortAndMap(plan, sampleBits),
            new[] { rowLines.Length },
            rowLines,
            new[] { panels },
            colorBits,
            new[] { header.Length / 2 },
            header,
            new[] { registers.Length / (1 + Colors) },
            registers,
            new[] { (outputsOff.Length + (2 * black.Length)) / 3 },
            outputsOff,
            black,
            black,
        });
    }

    /// <summary>It takes effect with the next <see cref="Show"/>.</summary>
    public void Balance(WhiteBalance? balance)
    {
        int panels = _gains.Length / Colors;
        for (int panel = 0; panel < panels; panel++)
        {
            int[] tint = Tints.OfPanel(_plan.Config, balance, panel);
            for (int color = 0; color < Colors; color++)
            {
                _gains[((panels - 1 - panel) * Colors) + tint[Colors + color]] = tint[color];
            }
        }

        _hasSentLevels = false;
    }

    /// <summary>The word of full light on each colour line of each panel, from the far end of the chain.</summary>
    public int[] Whites()
    {
        for (int line = 0; line < _whites.Length; line++)
        {
            _whites[line] = _plan.Spwm!.White(Brightness, _gains[line]);
        }

        return _whites;
    }

    public void Show(byte[] frame, int format, int brightness)
    {
        double maxAmps = _plan.Config.Display.MaxAmps;
        if (maxAmps > 0)
        {
            // Gains only lessen the light, so the limit leaves them out.
            _light = format == NativeFormat.Unchanged ? _light : NativeStatus.Check(Native.MeanLight(_unit, frame, format, _plan.Curve));
            double amps = _plan.PeakAmps * _plan.Duty(brightness) * _light / ToneCurve.FullLight;
            brightness = amps > maxAmps ? (int)(brightness * maxAmps / amps) : brightness;
        }

        if (brightness != Brightness || !_hasSentLevels)
        {
            Brightness = brightness;
            _hasSentLevels = true;
            NativeStatus.Check(Native.SetLevels(_unit, _plan.Curve, Whites()));
        }

        NativeStatus.Check(Native.Show(_unit, frame, format));
    }
}
