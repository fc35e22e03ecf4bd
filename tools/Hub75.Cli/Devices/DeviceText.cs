namespace Hub75.Cli.Devices;

internal static class DeviceText
{
    /// <summary>Text that came over the network, without the control characters that would steer a terminal.</summary>
    public static string Printable(object? text) => string.Concat((text?.ToString() ?? "").Select(c => char.IsControl(c) ? '?' : c));
}
