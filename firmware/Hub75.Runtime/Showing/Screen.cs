using System;
using Hub75.Config;

namespace Hub75.Runtime.Showing;

/// <summary>The one place that decides what is on the wall: the first source in the list that is active.</summary>
internal sealed class Screen
{
    private readonly IWall _wall;
    private ContentSource[] _sources;

    public Screen(IWall wall, Logger log)
    {
        _wall = wall;
        Pattern = new PatternSource(log);
        Stream = new StreamSource(this, wall);
        Idle = new IdleSource(Stream, log);
        _sources = new ContentSource[] { Probe, Pattern, Stream, Idle };
    }

    public ProbeSource Probe { get; } = new();

    public PatternSource Pattern { get; }

    public StreamSource Stream { get; }

    public IdleSource Idle { get; }

    /// <summary>Null while the display shows nothing yet.</summary>
    public ContentSource? Current;

    /// <summary>When <see cref="Update"/> must next be called.</summary>
    public long DueAt;

    /// <summary>Gives a source its place once it is needed, so that one that never is costs nothing.</summary>
    public void AddBefore(ContentSource next, ContentSource source)
    {
        int place = Array.IndexOf(_sources, next);
        var sources = new ContentSource[_sources.Length + 1];
        for (int i = 0; i < sources.Length; i++)
        {
            sources[i] = i < place ? _sources[i] : i == place ? source : _sources[i - 1];
        }

        _sources = sources;
    }

    public void Configure(DeviceConfig config)
    {
        foreach (ContentSource source in _sources)
        {
            source.Configure(config);
        }
    }

    /// <summary>The display has been started again, and is dark.</summary>
    public void Invalidate()
    {
        Probe.IsOn = false;
        Current = null;
        DueAt = 0;
    }

    public void Update(long now)
    {
        int first = 0;
        while (!_sources[first].IsActive(now))
        {
            first++;
        }

        ContentSource source = _sources[first];
        bool afresh = source != Current;
        Current = source;
        DueAt = source.Show(_wall, afresh, now);
    }

    /// <summary>Shows a pattern, or with "none" ends any pattern or probe.</summary>
    public void ChoosePattern(string name, long now)
    {
        if (Current == Idle && name == PatternSource.None)
        {
            Idle.EndRoutine();
        }

        Probe.IsOn = false;
        Pattern.Choose(name);
        Update(now);
    }

    /// <summary>A sender has completed a frame. True if it is now on the wall.</summary>
    public bool OfferFrame(bool newSender, long now)
    {
        for (int i = 0; newSender && i < _sources.Length; i++)
        {
            _sources[i].OnNewSender();
        }

        Current = Current == Stream ? null : Current;
        Update(now);
        return Current == Stream;
    }
}
