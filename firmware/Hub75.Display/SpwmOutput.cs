using Hub75.Config;
using Hub75.Interop;
using Hub75.Spwm;
using Hub75.Timing;

namespace Hub75.Drawing;

/// <summary>A running wall of S-PWM chips. The native engine keeps the picture, so it can be dimmed with no frame at hand.</summary>
internal sealed class SpwmOutput
{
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
        sampleBits[(int)PortSignal.Lat] = Shared.SpwmLatchBit;
        int[] rowLines = NativePlan.RowLines(config.Panel.RowDecoder, plan.Map.Addresses);

        int panels = config.Wall.Panels.Length;
        int[] colorBits = new int[panels * Colors];
        for (int panel = 0; panel < panels; panel++)
        {
            System.Array.Copy(Tints.OfPanel(config, null, panel), TintRecord.Bit, colorBits, (panels - 1 - panel) * Colors, Colors);
        }

        int[] header = new int[CommandRecord.Numbers * (chip.Commands.Length + chip.Words.Length)];
        for (int command = 0, at = 0; at < header.Length; command++, at += CommandRecord.Numbers)
        {
            bool hasWord = command >= chip.Commands.Length;
            header[at + CommandRecord.LatchClocks] = hasWord ? 5 : chip.Commands[command];
            header[at + CommandRecord.Word] = hasWord ? chip.Words[command - chip.Commands.Length] : Shared.NoWord;
        }

        // Black into both banks. Once the chain is full of zeros, a latch needs only one chip's clocks. Grey-clock chips can
        // also turn their outputs off.
        int[] outputsOff = chip.Pulses == 1 ? new int[0] : NativePlan.Join(new[] { Pulses(8, 14, 1), Pulses(8, 13, 1) });
        int[] black = NativePlan.Join(new[] { Pulses(spwm.LatchClocks, 0, 1), Pulses(SpwmPlan.Channels, 1, SpwmPlan.Channels * plan.Map.Addresses), Pulses(8, SpwmChip.Vsync, 1) });
        return NativePlan.Join(new[]
        {
            spwm.Shape(plan.Map, plan.Depth, plan.ClockHz),
            NativePlan.PortAndMap(plan, sampleBits),
            NativePlan.List(rowLines, 1),
            NativePlan.List(colorBits, ColorBitsRecord.Numbers),
            NativePlan.List(header, CommandRecord.Numbers),
            NativePlan.List(spwm.Registers(), RegisterRecord.Numbers),
            NativePlan.List(NativePlan.Join(new[] { outputsOff, black, black }), LatchPulsesRecord.Numbers),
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
                _gains[((panels - 1 - panel) * Colors) + tint[TintRecord.Bit + color]] = tint[TintRecord.Gain + color];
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
            _light = format == (int)NativeFormat.Unchanged ? _light : NativeStatus.Check(Native.MeanLight(_unit, frame, format, _plan.Curve));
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

    private static int[] Pulses(int lowClocks, int highClocks, int repeats)
    {
        int[] pulses = new int[LatchPulsesRecord.Numbers];
        pulses[LatchPulsesRecord.LowClocks] = lowClocks;
        pulses[LatchPulsesRecord.HighClocks] = highClocks;
        pulses[LatchPulsesRecord.Repeats] = repeats;
        return pulses;
    }
}
