using Hub75.Config;

namespace Hub75.Authoring;

/// <summary>One panel, LED by LED and row by row. Clock 0 is shifted out first.</summary>
internal sealed record PixelMap(int Width, int Height, int Addresses, int Clocks, IReadOnlyList<(int Lane, int Address, int Clock)> Leds)
{
    public int Lanes => Leds.Max(led => led.Lane) + 1;

    public PixelMap UpsideDown() => this with { Leds = [.. Leds.Reverse()] };

    /// <exception cref="ArgumentException">No config can describe it. The message is meant for users.</exception>
    public void Check()
    {
        CheckRange("width", Width, ConfigLimits.PanelWidth);
        CheckRange("height", Height, ConfigLimits.PanelHeight);
        CheckRange("addresses", Addresses, ConfigLimits.ShiftedAddresses);
        CheckRange("clocks", Clocks, ConfigLimits.ChainClocks);
        if (Leds.Count != Width * Height)
        {
            throw new ArgumentException($"A {Width}x{Height} panel has {Width * Height} LEDs, but the map has {Leds.Count}.");
        }

        var owners = new Dictionary<(int, int, int), int>();
        foreach ((int index, (int lane, int address, int clock)) in Leds.Index())
        {
            if (lane is < 0 or > 1 || (uint)address >= Addresses || (uint)clock >= Clocks)
            {
                throw new ArgumentException($"The LED at {Name(index)} needs a lane of 0 or 1, an address below {Addresses} and a clock below {Clocks}.");
            }

            if (!owners.TryAdd(Leds[index], index))
            {
                throw new ArgumentException(
                    $"The LEDs at {Name(owners[Leds[index]])} and at {Name(index)} both have lane {lane}, address {address} and clock {clock}, so they could never differ.");
            }
        }
    }

    private static void CheckRange(string name, int value, int most)
    {
        if (value < 1 || value > most)
        {
            throw new ArgumentException($"A panel's {name} must be from 1 to {most}, not {value}.");
        }
    }

    private string Name(int led) => $"x {led % Width}, y {led / Width}";
}
