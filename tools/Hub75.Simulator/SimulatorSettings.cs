using Hub75.Config;
using Hub75.Simulator.Panels;
using Hub75.Storage;

namespace Hub75.Simulator;

/// <summary>The surroundings of a <see cref="SimulatedDevice"/>.</summary>
public sealed record SimulatorSettings
{
    /// <summary>The text of hub75.json, or null for a device that has none.</summary>
    public byte[]? Config { get; init; }

    /// <summary>The hardware. Null for a faultless wall that is always what the running config says.</summary>
    public PhysicalWall? Physical { get; init; }

    public int DmaBytes { get; init; } = int.MaxValue;

    /// <summary>Changes the ports of each config before it starts. By default, all become free ones.</summary>
    public Action<NetworkConfig> ChoosePorts { get; init; } = network =>
        network.Stream.Port = network.Control.Port = network.Ddp.Port = network.ArtNet.Port = network.Sacn.Port = network.Mdns.Port = 0;

    /// <summary>The device's flash. By default, memory.</summary>
    public IFiles? Flash { get; init; }

    /// <summary>It has a radio, with a hotspot and pretend routers, and no network but one that its flash has stored.</summary>
    public bool HasRadio { get; init; }

    /// <summary>Takes the firmware's log once it has booted, on the firmware's thread. Trouble in booting is in the device's problems.</summary>
    public Action<string>? Log { get; init; }
}
