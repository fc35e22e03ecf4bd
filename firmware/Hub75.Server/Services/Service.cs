using System.Collections;
using Hub75.Config;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

/// <summary>Something that the device does on the network. To add one, derive from this and give it a place in <see cref="ServiceList"/>.</summary>
internal abstract class Service
{
    protected Service(PortSlot slot)
    {
        Slot = slot;
    }

    public readonly PortSlot Slot;

    /// <summary>It has something to do soon even if nothing comes. Otherwise it is stepped only for its sockets, and twice a second.</summary>
    public abstract bool HasTimer { get; }

    /// <summary>Tells its slot which port a config wants.</summary>
    public abstract void WantPort(NetworkConfig config);

    /// <summary>Follows a new config, once its display is running.</summary>
    public virtual void Configure(DeviceConfig config)
    {
    }

    /// <summary>Its own port has just been opened.</summary>
    public virtual void OnOpened()
    {
    }

    /// <summary>The address or a port's number has changed.</summary>
    public virtual void OnIdentityChanged()
    {
    }

    /// <summary>Does what can be done without waiting. True if anything was.</summary>
    public abstract bool Step(long now);

    public virtual void CloseConnections()
    {
    }

    /// <summary>Adds what is wrong, in words for the user.</summary>
    public virtual void ListProblems(ArrayList problems)
    {
    }

    /// <summary>Adds its section to the status.</summary>
    public abstract void Report(JsonReply status);
}
