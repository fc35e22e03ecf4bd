using Hub75.Config;
using Hub75.Protocols.Inputs;
using Hub75.Server.Output;

namespace Hub75.Server.Content;

/// <summary>One kind of content. To add a kind, derive from this and give it a place in <see cref="Screen"/>'s list.</summary>
internal abstract class ContentSource
{
    public const long Never = long.MaxValue;

    /// <summary>For the status, as "showing".</summary>
    public abstract string Name { get; }

    /// <summary>The pattern that it shows, for the status.</summary>
    public virtual string Pattern => PatternSource.None;

    /// <summary>Whether it has something to show. Call <see cref="Screen.Update"/> when that changes, unless half a second's delay will do.</summary>
    public abstract bool IsActive(long now);

    /// <summary>Called while it is the first that is active.</summary>
    /// <param name="afresh">The wall shows something else. Otherwise it need draw only what has changed.</param>
    /// <returns>When to call it again at the latest.</returns>
    public abstract long Show(Stage stage, bool afresh, long now);

    /// <summary>A new config is running, or the same one anew.</summary>
    public virtual void Configure(DeviceConfig config)
    {
    }

    /// <summary>A sender that is new, or has come back, has completed a frame.</summary>
    public virtual void OnSender(Arrival arrival)
    {
    }
}
