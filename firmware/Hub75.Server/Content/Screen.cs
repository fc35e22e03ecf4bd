using Hub75.Config;
using Hub75.Protocols.Inputs;
using Hub75.Runtime.Content;
using Hub75.Server.Output;

namespace Hub75.Server.Content;

/// <summary>The one place that decides what is on the wall: the first source in the list that is active.</summary>
internal sealed class Screen
{
    // Nothing says when S-PWM chips are ready for the next picture.
    private const int BusyMs = 1;

    private readonly Stage _stage;
    private readonly ContentSource[] _sources;
    private bool _afresh;

    public Screen(Stage stage, ClipStore? clips, LocalClock clock, Logger log)
    {
        _stage = stage;
        Pattern = new PatternSource(log);
        Stream = new StreamSource(this, stage);
        Message = new MessageSource(stage, Stream.Arbiter);
        Playlist = new PlaylistSource(Stream, clips, clock);
        Programme = new Programme(Playlist, Stream);
        Idle = new IdleSource(Stream, log);
        _sources = new ContentSource[] { Probe, Pattern, Message, Stream, Playlist, Idle };
    }

    public readonly ProbeSource Probe = new();

    public readonly PatternSource Pattern;

    public readonly MessageSource Message;

    public readonly StreamSource Stream;

    public readonly PlaylistSource Playlist;

    public readonly Programme Programme;

    public readonly IdleSource Idle;

    /// <summary>Null while the display shows nothing yet.</summary>
    public ContentSource? Current;

    /// <summary>When <see cref="Update"/> must next be called.</summary>
    public long DueAt;

    public void Configure(DeviceConfig config)
    {
        foreach (ContentSource source in _sources)
        {
            source.Configure(config);
        }

        Programme.Restart();
    }

    /// <summary>The display has been started again, and is dark.</summary>
    public void Invalidate()
    {
        Probe.IsOn = false;
        Current = null;
        DueAt = 0;
    }

    /// <summary>Ends the message, and lets go of the file that is playing.</summary>
    public void Close()
    {
        Message.End();
        Playlist.Rest();
    }

    public void Update(long now)
    {
        int first = 0;
        while (!_sources[first].IsActive(now))
        {
            first++;
        }

        ContentSource source = _sources[first];
        _afresh |= source != Current;
        Current = source;
        if (_stage.IsBusy)
        {
            DueAt = now + BusyMs;
            return;
        }

        bool afresh = _afresh;
        _afresh = false;
        DueAt = source.Show(_stage, afresh, now);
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

    /// <inheritdoc cref="MessageSource.Begin"/>
    public void ShowMessage(TextItem item, bool stays, long now)
    {
        Playlist.Rest();
        Message.Begin(item, stays, now);
        ChoosePattern(PatternSource.None, now);
    }

    public void EndMessage(long now)
    {
        Message.End();
        Update(now);
    }

    /// <summary>Plays one clip, the clock or the playlist from now on, whenever no sender has the wall. False for any other name.</summary>
    public bool Play(string name, long now)
    {
        bool isChosen = Programme.TryChoose(name);
        if (isChosen)
        {
            Message.End();
            ChoosePattern(PatternSource.None, now);
        }

        return isChosen;
    }

    /// <summary>A sender has completed a frame. True if it is not hidden.</summary>
    public bool OfferFrame(Arrival arrival, long now)
    {
        for (int i = 0; arrival != Arrival.Next && i < _sources.Length; i++)
        {
            _sources[i].OnSender(arrival);
        }

        _afresh |= Current == Stream;
        Update(now);
        return Current == Stream;
    }
}
