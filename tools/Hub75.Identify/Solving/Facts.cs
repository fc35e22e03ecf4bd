using System.Drawing;
using Hub75.Config;
using Hub75.Electronics;
using Hub75.Geometry;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>How two lanes share the upright panel, with the first one's half first.</summary>
internal enum Halves
{
    TopBottom,
    LeftRight,
    RightLeft,
}

/// <summary>
/// What is known of the wall, or is being tried. A panel is <em>upright</em> here when address 0 is its top row, or its rows are in a known order. A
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

    /// <summary>How far the first panel is rotated from upright.</summary>
    public int Rotation { get; init; }

    public int Addresses { get; init; } = 1;

    public int Lanes { get; init; } = 2;

    public Halves Halves { get; init; }

    /// <summary>The real row for each row of an ordinary panel, on which they go by lane, then band, then address. Null for an ordinary panel.</summary>
    public int[]? RowOrder { get; init; }

    /// <summary>What each position of one panel feeds; null for no LED.</summary>
    public IReadOnlyList<Column?> Columns { get; init; } = [];

    /// <summary>The same for the second lane, where it is known to differ.</summary>
    public IReadOnlyList<Column?>? SecondColumns { get; init; }

    /// <summary>The panels in cable order, with their rotations from upright.</summary>
    public IReadOnlyList<PanelPlacement> Chain { get; init; } = [];

    public Size UprightSize => MountedSize.Rotated(Rotation);

    public int LaneWidth => UprightSize.Width / (Halves == Halves.TopBottom ? 1 : 2);

    public int LaneHeight => UprightSize.Height / (Halves == Halves.TopBottom ? Lanes : 1);

    /// <summary>A wiring alone describes the panel.</summary>
    public bool IsOrdinary => Halves == Halves.TopBottom && RowOrder is null && SecondColumns is null;

    public int Bands => LaneHeight / Addresses;

    /// <summary>The clocks of one panel that feed LEDs.</summary>
    public int LedClocks => LaneWidth * Bands;

    /// <summary>The most addresses that both the row decoder and the driver chips can have.</summary>
    public int MaxAddresses => Math.Min(RowDecoder.MaxAddresses, Driver.Spwm?.MostAddresses ?? int.MaxValue);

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

    /// <summary>What a position of one lane feeds; null for no LED.</summary>
    public Column? ColumnAt(int lane, int position) => lane < Lanes ? ((lane == 1 ? SecondColumns : null) ?? Columns).ElementAtOrDefault(position) : null;

    /// <summary>Where a lane is on the upright panel, if its rows are in the ordinary order.</summary>
    public Rectangle AreaOfLane(int lane) => new(
        Halves == Halves.TopBottom ? new Point(0, lane * LaneHeight) : new Point((Halves == Halves.LeftRight ? lane : 1 - lane) * LaneWidth, 0),
        new Size(LaneWidth, LaneHeight));

    /// <summary>The LED of the upright panel.</summary>
    public Point LedOf(int lane, Column column, int address)
    {
        Rectangle area = AreaOfLane(lane);
        int row = area.Y + (column.Band * Addresses) + address;
        return new Point(area.X + column.X, RowOrder?[row] ?? row);
    }

    /// <summary>The reverse of <see cref="LedOf"/>.</summary>
    public (int Lane, Column Column, int Address) SlotOf(int x, int y)
    {
        int row = RowOrder is null ? y : Array.IndexOf(RowOrder, y);
        Rectangle first = AreaOfLane(0);
        return (first.Contains(x, row) ? 0 : 1, new Column(row % first.Height / Addresses, x % first.Width), row % Addresses);
    }

    /// <summary>The first panel as it hangs, from the light for each lane, column and address.</summary>
    public LedImage DrawSlots(Func<(int Lane, Column Column, int Address), Light> lightOf) => DrawAsMounted((x, y) => lightOf(SlotOf(x, y)));

    /// <summary>The first panel as it hangs, from the light of each LED of the upright panel.</summary>
    public LedImage DrawAsMounted(Func<int, int, Light> lightAt) => new LedImage(UprightSize, lightAt).Rotated(Rotation);
}
