using Hub75.Config;
using Hub75.Geometry;
using Hub75.Simulator.Spwm;

namespace Hub75.Simulator.Panels;

/// <summary>
/// The hardware on the far side of the connector, which need not be what the firmware's config says it is.
/// Use <c>with</c> to give a wall other chips or a fault.
/// </summary>
/// <param name="Panel">The board that every panel of the wall has.</param>
/// <param name="Chain">Where the panels hang, in cable order from the controller.</param>
public sealed record PhysicalWall(PhysicalPanel Panel, IReadOnlyList<PanelPlacement> Chain)
{
    /// <summary>One upright panel.</summary>
    public PhysicalWall(PhysicalPanel panel)
        : this(panel, [new PanelPlacement(0, 0, 0, false)])
    {
    }

    /// <summary>One of <see cref="ColumnChip.Names"/> or <see cref="SpwmKind.Names"/>.</summary>
    public string Driver { get; init; } = "generic";

    /// <summary>One of <see cref="RowSelector.Names"/>.</summary>
    public string RowDecoder { get; init; } = "binary";

    /// <summary>The colours that the R, G and B wires light.</summary>
    public string ColorOrder { get; init; } = "rgb";

    /// <summary>The wires of a lane that have LEDs: 1 for R, 2 for R and G, 3 for all.</summary>
    public int Colors { get; init; } = 3;

    /// <summary>The panel lights while OE is high, as HUB12 panels do; or counts high pulses, as S-PWM chips do unless told.</summary>
    public bool OeActiveHigh
    {
        get => UnusualOeActiveHigh ?? SpwmKind.Find(Driver) is not null;
        init => UnusualOeActiveHigh = value;
    }

    /// <summary>The width of an S-PWM chip's grey words, where it is not the usual one of its kind.</summary>
    public int? GreyBits { get; init; }

    /// <summary>An LED lights where a low level was shifted in.</summary>
    public bool LightsOnLow { get; init; }

    /// <summary>Plain column chips take their data as LAT rises, as the 74HC595 does.</summary>
    public bool LatchesOnRise { get; init; }

    /// <summary>The panel reads its data well only with "clockPhase": "falling". Some driver chips always do.</summary>
    public bool WantsFallingClock { get; init; }

    /// <summary>On the wrong phase the panel reads the old level only half of the time, so the picture smears rather than shifts.</summary>
    public bool Smears { get; init; }

    /// <summary>
    /// The GPIO that each wire of the cable is on, in the order of <see cref="Signal"/> and then CLK. Null for a cable
    /// that is on whichever pins the firmware drives.
    /// </summary>
    public IReadOnlyList<int>? Pins { get; init; }

    /// <summary>Pairs of wires that have changed places between the controller and the first panel.</summary>
    public IReadOnlyList<(Signal, Signal)> Crossed { get; init; } = [];

    /// <summary>Inputs that no wire reaches. They read low, except OE, which reads as dark.</summary>
    public IReadOnlyList<Signal> Disconnected { get; init; } = [];

    /// <summary>Inputs that always read high.</summary>
    public IReadOnlyList<Signal> StuckHigh { get; init; } = [];

    /// <summary>The light of every panel's LEDs.</summary>
    public LedLight Leds { get; init; } = LedLight.True;

    /// <summary>Panels from another batch than the rest. Where two have one place, the first one's differences come first.</summary>
    public IReadOnlyList<OddPanel> OddPanels { get; init; } = [];

    /// <summary>Places in the chain, from 0, of panels that pass data on but give no light.</summary>
    public IReadOnlyList<int> DeadPanels { get; init; } = [];

    /// <summary>The place in the chain of a panel whose input cable is broken: it and all after it are dark.</summary>
    public int? BrokenCable { get; init; }

    /// <summary>How long the rows take to follow the address lines. Beyond the blanking time, they ghost.</summary>
    public double RowLagNs { get; init; }

    /// <summary>The width as it hangs, gaps included.</summary>
    public int Width => Chain.Max(place => place.X + SizeOf(place).Width);

    /// <summary>The height as it hangs, gaps included.</summary>
    public int Height => Chain.Max(place => place.Y + SizeOf(place).Height);

    private bool? UnusualOeActiveHigh { get; init; }

    /// <summary>The faultless wall that a config describes. Its LEDs are true, so that the config's gains show.</summary>
    public static PhysicalWall From(DeviceConfig config) => new PhysicalWall(PhysicalPanel.From(config.Panel), config.Wall.Panels)
    {
        Driver = config.Panel.Driver.Name,
        RowDecoder = config.Panel.RowDecoder.Name,
        ColorOrder = config.Panel.ColorOrder,
        WantsFallingClock = config.Display.ClockFalling,
        OddPanels = [.. from panel in config.PanelColors ?? [] where panel.ColorOrder is not null select new OddPanel(panel.Index, ColorOrder: panel.ColorOrder)],
        GreyBits = config.Panel.Driver.Spwm?.GreyBits is int bits && bits != Hub75.Spwm.SpwmChip.Driver(config.Panel.Driver.Name)!.Spwm!.GreyBits ? bits : null,
    }.WithConnectorOf(config.Panel);

    /// <summary>The same wall with the colours and signals that a "panel" section states.</summary>
    public PhysicalWall WithConnectorOf(PanelConfig panel) =>
        this with
        {
            Colors = panel.Colors,
            UnusualOeActiveHigh = panel.OeActiveHigh == (panel.Driver.Spwm is not null) ? null : panel.OeActiveHigh,
            LightsOnLow = panel.InvertData,
            LatchesOnRise = panel.LatchOnRise,
        };

    /// <summary>The area that a panel covers.</summary>
    public (int Width, int Height) SizeOf(PanelPlacement place) =>
        place.Rotation is 90 or 270 ? (Panel.Height, Panel.Width) : (Panel.Width, Panel.Height);

    /// <summary>Where on the wall a panel's LED is.</summary>
    public (int X, int Y) Locate(PanelPlacement place, int x, int y)
    {
        int left = place.Mirror ? Panel.Width - 1 - x : x;
        int right = Panel.Width - 1 - left;
        int bottom = Panel.Height - 1 - y;
        (int across, int down) = place.Rotation switch
        {
            90 => (bottom, left),
            180 => (right, bottom),
            270 => (y, right),
            _ => (left, y),
        };
        return (place.X + across, place.Y + down);
    }

    internal string DriverAt(int place) => OddAt(place, odd => odd.Driver) ?? Driver;

    internal string ColorOrderAt(int place) => OddAt(place, odd => odd.ColorOrder) ?? ColorOrder;

    internal LedLight LedsAt(int place) => Leds.Times(OddAt(place, odd => odd.Light) ?? LedLight.True);

    internal bool CanLight(int placeInChain) => !DeadPanels.Contains(placeInChain) && placeInChain < (BrokenCable ?? int.MaxValue);

    private T? OddAt<T>(int place, Func<OddPanel, T?> difference)
        where T : class => OddPanels.Where(odd => odd.Place == place).Select(difference).FirstOrDefault(value => value is not null);
}

/// <summary>The panel at one place in the chain, from 0, and how it differs from the others.</summary>
public sealed record OddPanel(int Place, string? Driver = null, string? ColorOrder = null)
{
    /// <summary>Against the other panels' LEDs.</summary>
    public LedLight? Light { get; init; }
}
