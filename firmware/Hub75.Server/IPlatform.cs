using Hub75.Config;
using Hub75.Storage;

namespace Hub75.Server;

/// <summary>What differs between a board and the desktop. A device calls it only from the thread that runs the device.</summary>
public interface IPlatform
{
    /// <summary>Where hub75.json is kept.</summary>
    IFiles Files { get; }

    /// <summary>The config to run when no stored one will: "{}", or one that names a board with this chip.</summary>
    string DefaultConfig { get; }

    /// <summary>A steady clock, from zero or later. If it goes back, the device restarts. Reading it must not allocate.</summary>
    long Milliseconds { get; }

    /// <summary>Free bytes in the managed heap. It is read before each large task, so a board should compact its heap here.</summary>
    long FreeMemory { get; }

    /// <summary>The native display unit to drive.</summary>
    int DisplayUnit { get; }

    /// <summary>Of the DMA memory that is free when the device starts, what the display must leave for the network and for files.</summary>
    int SpareDmaBytes { get; }

    /// <summary>The dotted IPv4 address, or null while the network is down. Read twice a second.</summary>
    string? Address { get; }

    /// <summary>The network interface's six-byte hardware address.</summary>
    byte[] MacAddress { get; }

    /// <summary>Listen on 127.0.0.1 alone, join no multicast group, and send only to whoever asked.</summary>
    bool LoopbackOnly { get; }

    /// <summary>Show <see cref="Address"/> on the wall until the first frame.</summary>
    bool ShowsAddress { get; }

    /// <summary>The last word on a config that is about to start. May change it. The display is stopped, unless only a key that it is not planned from has changed.</summary>
    /// <exception cref="DisplayException">The config cannot run here.</exception>
    void Adapt(DeviceConfig config);

    void Log(string message);

    /// <summary>Called after each whole pass of the device's loop, and between the slow steps of starting a config. Must not allocate.</summary>
    void FeedWatchdog();

    /// <summary>Reboots; the display has been stopped. Where this returns, the device boots again by itself.</summary>
    void Restart();
}
