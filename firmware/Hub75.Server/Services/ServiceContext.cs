using Hub75.Interop;
using Hub75.Protocols.Discovery;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Services;

/// <summary>What all services share.</summary>
internal sealed class ServiceContext
{
    public ServiceContext(IPlatform platform, INetwork network, Arbiter arbiter)
    {
        Platform = platform;
        Network = network;
        Arbiter = arbiter;
    }

    public IPlatform Platform { get; }

    public INetwork Network { get; }

    public Arbiter Arbiter { get; }

    public Identity Identity { get; } = new();

    /// <summary>For one service at a time, within its step. A datagram that fills it has been cut.</summary>
    public byte[] Buffer { get; } = new byte[Shared.LongestDatagram + 1];

    /// <summary>What the last wait heard from the native readers: a <see cref="NewsRecord"/>.</summary>
    public int[] News { get; } = new int[NewsRecord.Numbers];
}
