namespace Hub75.Simulator.Panels;

/// <summary>The light that a panel's LEDs give while they are on, against a true panel's 1. Unequal ones are a cast.</summary>
public sealed record LedLight(double Red, double Green, double Blue)
{
    public static LedLight True { get; } = new(1, 1, 1);

    internal double[] ByColor => [Red, Green, Blue];

    internal LedLight Times(LedLight other) => new(Red * other.Red, Green * other.Green, Blue * other.Blue);
}
