using Hub75.Config;

namespace Hub75.Simulator.Panels;

/// <summary>What one LED is soldered to. Clock 0 is the shift register's far end, which takes the first bit shifted.</summary>
public readonly record struct LedSlot(int Lane, int Address, int Clock);

/// <summary>A panel's circuit board: the size, the length of its shift register, and a slot for every LED.</summary>
public sealed class PhysicalPanel
{
    private const int MaxAddresses = 64;

    private readonly LedSlot[] _slots;

    /// <param name="slots">One for each LED, row by row.</param>
    /// <exception cref="ArgumentException">The numbers describe no panel. The message is meant for users.</exception>
    public PhysicalPanel(int width, int height, int addresses, int clocks, IEnumerable<LedSlot> slots)
    {
        (Width, Height, Addresses, Clocks) = (width, height, addresses, clocks);
        _slots = [.. slots];
        if (width < 1 || height < 1 || clocks < 1 || addresses is < 1 or > MaxAddresses)
        {
            throw new ArgumentException($"A panel needs a width, a height and clocks above 0, and 1 to {MaxAddresses} addresses.");
        }

        if (_slots.Length != (long)width * height)
        {
            throw new ArgumentException($"A {width}x{height} panel has {(long)width * height} LEDs, but the map has {_slots.Length}.");
        }

        int stray = Array.FindIndex(_slots, slot => slot.Lane is < 0 or > 1 || (uint)slot.Address >= addresses || (uint)slot.Clock >= clocks);
        if (stray >= 0)
        {
            throw new ArgumentException(
                $"The LED at x {stray % width}, y {stray / width} needs a lane of 0 or 1, an address below {addresses} and a clock below {clocks}.");
        }
    }

    public int Width { get; }

    public int Height { get; }

    public int Addresses { get; }

    public int Clocks { get; }

    public LedSlot this[int x, int y] => _slots[(y * Width) + x];

    /// <summary>The panel that a "panel" section describes. This shares no code with the firmware's scan map.</summary>
    public static PhysicalPanel From(PanelConfig panel) => DescribedPanel.Of(panel);
}
