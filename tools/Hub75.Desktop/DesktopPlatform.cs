using System;
using System.Diagnostics;
using Hub75.Config;
using Hub75.Runtime.Storage;
using Hub75.Server;
using Hub75.Storage;

namespace Hub75.Desktop;

/// <summary>A device's surroundings on a PC: loopback for a network, and memory for flash, so the user's file is never changed.</summary>
public partial class DesktopPlatform : IPlatform, ICalendar
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private int _controlPort;

    /// <param name="displayUnit">The unit of a host port.</param>
    /// <param name="config">The text of hub75.json, or null for a device that has none.</param>
    public DesktopPlatform(int displayUnit, byte[]? config = null)
    {
        DisplayUnit = displayUnit;
        if (config != null)
        {
            Files.Write(ConfigStore.FileName, config);
        }
    }

    /// <summary>Files given here take the place of the constructor's config.</summary>
    public IFiles Files { get; init; } = new MemoryFiles();

    /// <summary>Changes each config before it starts: to override its ports, say.</summary>
    public Action<DeviceConfig>? Override { get; init; }

    /// <summary>Takes the device's log, on the device's thread.</summary>
    public Action<string>? Logger { get; init; }

    public bool ShowsAddress { get; init; }

    public int DisplayUnit { get; }

    public string DefaultConfig => "{}";

    public virtual long Milliseconds => _clock.ElapsedMilliseconds;

    public virtual long UtcSeconds => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    public virtual long FreeMemory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - GC.GetTotalMemory(false);

    public int SpareDmaBytes => 0;

    public virtual string? Address => "127.0.0.1";

    /// <summary>A locally administered address, different for each display unit and control port, so that simulators can share a broker.</summary>
    public byte[] MacAddress => new byte[] { 0x02, 0, 0, (byte)(_controlPort >> 8), (byte)_controlPort, (byte)DisplayUnit };

    public virtual bool LoopbackOnly => true;

    public void Adapt(DeviceConfig config)
    {
        Override?.Invoke(config);
        _chip = config.Chip;

        // A device keeps its address when a later config moves the port.
        _controlPort = _controlPort == 0 ? config.Network.Control.Port : _controlPort;
    }

    public void Log(string message) => Logger?.Invoke(message);

    public virtual void FeedWatchdog()
    {
    }

    public virtual void Restart() => ChooseSlot();
}
