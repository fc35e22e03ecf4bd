using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using Microsoft.Win32;

namespace Hub75.Cli.Flashing;

/// <summary>Follows a board's serial port through resets. A port that the chip itself provides goes away then, and may come back under another name.</summary>
internal sealed partial class BoardPort
{
    private readonly HashSet<string> _others;
    private readonly bool _isListed;

    public BoardPort(string name)
    {
        Name = name;
        _others = PortsLike(name);
        _isListed = _others.Remove(name);
    }

    public string Name { get; private set; }

    /// <summary>False while the port is away. If it is, and exactly one new port has come, that is taken for the board's.</summary>
    public bool TryFind()
    {
        HashSet<string> present = PortsLike(Name);
        if (!_isListed || present.Contains(Name))
        {
            return true;
        }

        present.ExceptWith(_others);
        Name = present.Count == 1 ? present.Single() : Name;
        return present.Count == 1;
    }

    /// <summary>On Windows, every COM port; elsewhere, the device files that differ from this one only in their number.</summary>
    private static HashSet<string> PortsLike(string name)
    {
        string? folder = Path.GetDirectoryName(name);
        if (OperatingSystem.IsWindows() && string.IsNullOrEmpty(folder))
        {
            return ComPorts();
        }

        return Directory.Exists(folder) ? [.. Directory.EnumerateFiles(folder, Number().Replace(Path.GetFileName(name), "") + "*")] : [];
    }

    [SupportedOSPlatform("windows")]
    private static HashSet<string> ComPorts()
    {
        using RegistryKey? ports = Registry.LocalMachine.OpenSubKey(@"HARDWARE\DEVICEMAP\SERIALCOMM");
        return new(ports?.GetValueNames().Select(device => ports.GetValue(device)).OfType<string>() ?? [], StringComparer.OrdinalIgnoreCase);
    }

    // macOS may put a serial number after "usbmodem".
    [GeneratedRegex(@"(?<=usbmodem).*|\d+\z")]
    private static partial Regex Number();
}
