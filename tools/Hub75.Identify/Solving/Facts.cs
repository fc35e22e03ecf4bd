using System.Drawing;
using Hub75.Config;
using Hub75.Electronics;
using Hub75.Geometry;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>The LEDs that one clock feeds: one for each row address, in each lane.</summary>
internal readonly record struct Column(int Band, int X);

/// <summary>
/// What is known of the wall, or is being tried. A panel is <em>upright</em> here when address 0 is its top row. A
/// <em>position</em> counts clocks from the controller, so it does not depend on how long the chain is taken to be.
/// </summary>
internal sealed record Facts(int[] Pins, DriverChip Driver, RowDecoder RowDecoder, string ColorOrder, bool ClockFalling, double ClockMHz)
{
    public const int FirstAddressPin = 6;
    public const int AddressLines = 5;
    public const int WiresInLane = 3;

    /// <summary>The first panel's size as it hangs.</summary>
    public Size MountedSize { get; init; }

    public int Panels { get; init; } = 1;

    /// <summary>How far the first panel is turned from upright.</summary>
    public int Rotation { get; init; }

    public int Addresses { get; init; } = 1;

    public int Lanes { get; init; } = 2;

    /// <summary>What each position of one panel feeds; null for no LED.</summary>
    public IReadOnlyList<Column?> Columns { get; init; } = [];

    /// <summary>The panels in cable order, with their turns from upright.</summary>
    public IReadOnlyList<PanelPlacement> Chain { get; init; } = [];

    public Size UprightSize => MountedSize.Rotated(Rotation);

    public int LaneHeight => UprightSize.Height / Lanes;

    public int Bands => LaneHeight / Addresses;

    /// <summary>The clocks of one panel that feed LEDs.</summary>
    public int LedClocks => UprightSize.Width * Bands;

    /// <summary>The lanes that the board has pins for.</summary>
    public int LanesWithPins => Pins[WiresInLane..FirstAddressPin].All(pin => pin >= 0) ? 2 : 1;

    public static Facts From(DeviceConfig config) => new(
        config.Pins, config.Panel.Driver, config.Panel.RowDecoder, config.Panel.ColorOrder, config.Display.ClockFalling, config.Display.ClockMHz)
    {
        MountedSize = new Size(config.Panel.Width, config.Panel.Height).Rotated(config.Wall.Panels[0].Rotation - config.Wall.Rotation),
        Panels = config.Wall.Panels.Length,
        Lanes = config.Panel.Lanes,
    };

    /// <summary>The first address line, 0 being A, that so many addresses need and that has no pin; null if all have one.</summary>
    public int? LineWithoutPin(int addresses) =>
        Enumerable.Range(0, AddressLines).Cast<int?>()
            .FirstOrDefault(line => ((RowDecoder.LinesUsed(addresses) >> line) & 1) == 1 && Pins[FirstAddressPin + line!.Value] < 0);

    /// <summary>The first panel as it hangs, from the light of each LED of the upright panel.</summary>
    public LedImage DrawAsMounted(Func<int, int, Light> lightAt) => new LedImage(UprightSize, lightAt).Rotated(Rotation);
}
