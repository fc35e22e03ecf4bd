using System.Collections;
using Hub75.Config;
using Hub75.Geometry;
using Hub75.Spwm;

namespace Hub75.Timing;

/// <summary>Everything that is decided once for a configuration: the scan map, the clock, the schedule and the curve.</summary>
public sealed class DisplayPlan
{
    private DisplayPlan(DeviceConfig config, int dmaBytes)
    {
        Config = config;
        Map = new ScanMap(config.Panel, config.Wall);
        Clock = new PixelClock(config.Chip, config.Display.ClockMHz);
        var limits = new ScanLimits(config, Map, Clock);
        Spwm = config.Panel.Driver.Spwm is SpwmChip chip ? new SpwmPlan(config, chip, dmaBytes) : null;
        Schedule = Spwm != null
            ? new Schedule(limits, config.Display.Depth < SpwmPlan.MostDepth ? config.Display.Depth : SpwmPlan.MostDepth, 0)
            : Choose(limits, dmaBytes) ?? throw new DisplayException(WhyNot(limits, dmaBytes));
        Ring = new RingLayout(Schedule);
        Curve = ToneCurve.Create(config.Display.Gamma, Depth);
        Notes = FindNotes(limits, dmaBytes);
    }

    public DeviceConfig Config { get; internal set; }

    public ScanMap Map { get; }

    public PixelClock Clock { get; }

    /// <summary>S-PWM chips play no schedule and no <see cref="Ring"/>. For them, it only says what the planes of a scan buffer are.</summary>
    public Schedule Schedule { get; }

    public RingLayout Ring { get; }

    /// <summary>See <see cref="ToneCurve"/>.</summary>
    public ushort[] Curve { get; }

    /// <summary>A sentence for each thing that was asked for and could not be had.</summary>
    public string[] Notes { get; }

    /// <summary>The real pixel clock.</summary>
    public double ClockHz => Clock.Hz;

    public double RefreshHz => Spwm == null ? Schedule.RefreshHz : ClockHz / Spwm.Passes / Spwm.PassClocks;

    /// <summary>The planes in use, which may be fewer than the config asks for.</summary>
    public int Depth => Schedule.Depth;

    /// <summary>Buffers and descriptors together.</summary>
    public int DmaBytes => Spwm == null ? (int)Ring.Bytes : Spwm.DmaBytes;

    /// <summary>The size of a scan buffer: a byte for each address, plane and clock.</summary>
    public int ScanBufferBytes => Map.Addresses * Depth * Map.Clocks;

    /// <summary>The estimated current if every LED of a row were lit all the time.</summary>
    public double PeakAmps => Config.Panel.LedMilliamps / 1000 * Config.Panel.Colors * Map.Leds / Map.Addresses;

    /// <summary>Null unless the column chips are S-PWM.</summary>
    internal SpwmPlan? Spwm { get; }

    /// <summary>The bits that a colour of a pixel gets.</summary>
    internal int GreyBits => Config.Panel.Driver.Spwm is SpwmChip chip ? chip.GreyBits : Depth;

    /// <summary>What the plan takes of the memory that it was given.</summary>
    internal int Bytes => Spwm == null ? DmaBytes : Spwm.Bytes;

    private Tints? Tinting => Tints.Of(Config, Config.Display.WhiteBalance);

    /// <summary>Plans a valid configuration within the DMA memory given.</summary>
    /// <exception cref="DisplayException">Even one plane is too large, or slower than minRefreshHz or refreshHz.</exception>
    public static DisplayPlan Create(DeviceConfig config, int dmaBytes = int.MaxValue) => new(config, dmaBytes);

    /// <summary>The share of the time that full white is lit, 0 to 1.</summary>
    public double Duty(int brightness) => Spwm == null ? new Levels(Schedule, brightness).Duty : Spwm.Duty(brightness);

    /// <summary>The estimated current of the LEDs for full white, with the config's gains and before any limit by maxAmps.</summary>
    public double WhiteAmps(int brightness) =>
        PeakAmps * (Spwm == null ? TintFigures.WhiteDuty(Config, new Levels(Schedule, brightness)) : Spwm.WhiteDuty(brightness));

    /// <summary>How many different lights the 256 values of a channel give. Where the config has gains, of the weakest colour.</summary>
    public int Greys(int brightness)
    {
        int gain = TintFigures.LeastGain(Config);
        if (Spwm != null)
        {
            return Spwm.Greys(Curve, brightness, gain);
        }

        var levels = new Levels(Schedule, brightness);
        int greys = 1;
        for (int value = 1; value < ToneCurve.Values; value++)
        {
            greys += levels.CodeOf(Tints.Tinted(Curve[value], gain)) == levels.CodeOf(Tints.Tinted(Curve[value - 1], gain)) ? 0 : 1;
        }

        return greys;
    }

    private static string Megahertz(double value) => value.ToString("F1") + " MHz";

    private Schedule? Choose(ScanLimits limits, long dmaBytes) =>
        new ScheduleChooser(limits, Tinting, dmaBytes).Choose(Config.Display.Depth, Config.Display.MinRefreshHz);

    private string WhyNot(ScanLimits limits, int dmaBytes)
    {
        var onePlane = new Schedule(limits, 1, 0);
        bool isExact = limits.CycleClocks > 0;
        if (isExact ? !ExactRefresh.Reaches(onePlane) : onePlane.RefreshHz < Config.Display.MinRefreshHz)
        {
            string key = isExact ? "refreshHz" : "minRefreshHz";
            double mostHz = ClockHz / ((onePlane.RowClocks * Map.Addresses) + (isExact ? Schedule.LeastSlotClocks : 0));
            return "display." + key + " is " + LeastHz() + ", but at " + Megahertz(ClockHz / 1e6)
                + " this wall reaches only " + (int)mostHz + " Hz even with one bit a colour."
                + " Lower " + key + ", raise clockMHz or shorten the chain.";
        }

        return "This wall needs " + (new RingLayout(onePlane).Bytes + (Tinting is Tints tints ? tints.Bytes(1) : 0)) + " bytes of DMA memory even with one bit a colour, and "
            + dmaBytes + " are free. Use fewer panels, or a board with more memory.";
    }

    private int LeastHz()
    {
        DisplayConfig display = Config.Display;
        return display.RefreshHz > 0 ? (int)display.RefreshHz : (display.MinRefreshHz > 0 ? display.MinRefreshHz : ScheduleChooser.SteadyHz);
    }

    private string[] FindNotes(ScanLimits limits, int dmaBytes)
    {
        var notes = new ArrayList();
        if (ClockHz < Config.Display.ClockMHz * 0.99e6)
        {
            notes.Add("The clock is " + Megahertz(ClockHz / 1e6) + ", the nearest that this chip has below the "
                + Megahertz(Config.Display.ClockMHz) + " asked for.");
        }

        if (Spwm == null)
        {
            AddScheduleNotes(limits, dmaBytes, notes);
        }
        else
        {
            Spwm.AddNotes(notes);
        }

        var sentences = new string[notes.Count];
        notes.CopyTo(sentences, 0);
        return sentences;
    }

    private void AddScheduleNotes(ScanLimits limits, int dmaBytes, ArrayList notes)
    {
        DisplayConfig display = Config.Display;
        if (Depth < display.Depth)
        {
            Schedule unlimited = Choose(limits, long.MaxValue) ?? Schedule;
            long unlimitedBytes = new RingLayout(new Schedule(limits, unlimited.Depth, unlimited.ShortPlanes)).Bytes + (Tinting is Tints tints ? tints.Bytes(unlimited.Depth) : 0);
            bool isExact = display.RefreshHz > 0;
            string tooSlow = RefreshHz < LeastHz() && !isExact ? "would flicker worse" : "cannot refresh at " + LeastHz() + " Hz";
            notes.Add("Depth is " + Depth + " bits, not " + display.Depth + ", " + (unlimited.Depth > Depth
                ? "to fit the " + dmaBytes + " bytes of DMA memory that are free; " + unlimited.Depth + " bits would take " + unlimitedBytes + "."
                : "since more " + tooSlow + (isExact ? ". A lower display.refreshHz keeps more." : ". Setting a low display.minRefreshHz keeps more.")));
        }

        if (display.RefreshHz > 0)
        {
            ExactRefresh.AddNotes(Schedule, display.RefreshHz, notes);
        }
        else if (display.MinRefreshHz == 0 && RefreshHz < ScheduleChooser.SteadyHz)
        {
            notes.Add("The refresh is only " + RefreshHz.ToString("F1") + " Hz, which flickers. Raise clockMHz, or split the wall between controllers.");
        }

        if (display.Interleave && RefreshHz * Schedule.Visits < Schedule.CameraHz)
        {
            notes.Add("Interleaved rows pulse at only " + (int)(RefreshHz * Schedule.Visits) + " Hz on a chain this long.");
        }

        if (Schedule.DitheredPlanes > 0 && RefreshHz < 2 * ScheduleChooser.SteadyHz)
        {
            notes.Add("With display.dither the darkest tones pulse at only " + (int)(RefreshHz / 2) + " Hz, which may flicker.");
        }

        double gainError = Tinting == null ? 0 : TintFigures.GainError(Config, new Levels(Schedule, display.Brightness));
        if (gainError > 0.01)
        {
            notes.Add("With so few tones, a colour's light is " + (gainError * 100).ToString("F1") + " % off its gain. More depth or brightness makes white balance finer.");
        }
    }
}
