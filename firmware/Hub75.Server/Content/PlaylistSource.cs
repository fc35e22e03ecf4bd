using System;
using System.Collections;
using Hub75.Config;
using Hub75.Protocols.Inputs;
using Hub75.Runtime.Content;
using Hub75.Server.Output;

namespace Hub75.Server.Content;

/// <summary>Plays items in turn while no sender has the wall.</summary>
internal sealed class PlaylistSource : ContentSource
{
    private const int DefaultSeconds = 5;

    private readonly StreamSource _stream;
    private readonly LocalClock _clock;
    private readonly ArrayList _items = new();
    private Scene? _scene;
    private int _index;
    private long _endsAt;
    private bool _returns;

    public PlaylistSource(StreamSource stream, ClipStore? clips, LocalClock clock)
    {
        _stream = stream;
        Clips = clips;
        _clock = clock;
    }

    public readonly ClipStore? Clips;

    public override string Name => "playlist";

    /// <summary>Why a file was last left out.</summary>
    public string? Problem { get; private set; }

    public bool IsStored(string name) => Clips != null && Clips.Has(name);

    /// <param name="returns">They play until the first frame, and with this also whenever frames have stopped.</param>
    public void Play(PlaylistItem[] items, bool returns)
    {
        _returns = returns;
        Rest();
        Problem = null;
        _index = 0;
        _items.Clear();
        foreach (PlaylistItem item in items)
        {
            if (item is FileItem file && !IsStored(file.Name))
            {
                LeaveOut(file, "it is not stored");
            }
            else
            {
                _items.Add(item);
            }
        }
    }

    /// <summary>Closes the file that is playing. Its item will begin again.</summary>
    public void Rest()
    {
        Scene? scene = _scene;
        _scene = null;
        scene?.Close();
    }

    public override bool IsActive(long now) => _items.Count > 0 && (!_stream.HasHadFrames || (_returns && _stream.HasExpired(now)));

    public override long Show(Stage stage, bool afresh, long now)
    {
        if (afresh)
        {
            Rest();
        }

        long next = ShowItem(stage, now);
        if (next == Scene.Over)
        {
            Rest();
            _index = (_index + 1) % _items.Count;
            next = ShowItem(stage, now);
        }

        return next;
    }

    public override void OnSender(Arrival arrival) => Rest();

    private long ShowItem(Stage stage, long now)
    {
        try
        {
            _scene ??= Begin(stage, (PlaylistItem)_items[_index]!, now);
            return _scene.Show(now, _endsAt);
        }
        catch (Exception e) when (e is not (DisplayException or OutOfMemoryException) && _items[_index] is FileItem file)
        {
            Rest();
            LeaveOut(file, e.Message);
            stage.BeginPicture();
            stage.ShowPicture();
            _items.RemoveAt(_index);
            _index = _index < _items.Count ? _index : 0;
            return now;
        }
    }

    private Scene Begin(Stage stage, PlaylistItem item, long now)
    {
        _endsAt = _items.Count == 1 ? Never : now + ((item.Seconds > 0 ? item.Seconds : DefaultSeconds) * 1000L);
        return item is TextItem text ? new TextScene(stage, text, now)
            : item is ClockItem clock ? new ClockScene(stage, clock, _clock)
            : new ClipScene(stage, _stream.Arbiter, Clips!, ((FileItem)item).Name, now);
    }

    private void LeaveOut(FileItem file, string why) => Problem = "The playlist leaves out " + Hub75.Text.Names.Quote(file.Name) + ": " + why + ".";
}
