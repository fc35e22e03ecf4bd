using System;
using System.Collections;
using Hub75.Config;
using Hub75.Runtime.Showing;

namespace Hub75.Server.Content;

/// <summary>Plays items in turn while no sender has the wall.</summary>
internal sealed class PlaylistSource : ContentSource
{
    private const int DefaultSeconds = 5;

    private readonly Device _device;
    private readonly ArrayList _items = new();
    private Scene? _scene;
    private int _index;
    private long _endsAt;

    public PlaylistSource(Device device)
    {
        _device = device;
    }

    public override string Name => "playlist";

    /// <summary>It plays until the first frame, and with this also whenever frames have stopped.</summary>
    public bool Returns { get; set; }

    /// <summary>Why a file was last left out.</summary>
    public string? Problem { get; private set; }

    public void Play(PlaylistItem[] items)
    {
        Rest();
        Problem = null;
        _index = 0;
        _items.Clear();
        foreach (PlaylistItem item in items)
        {
            if (item is FileItem file && !_device.Content.Has(file.Name))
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

    public override bool IsActive(long now) => _items.Count > 0 && (!_device.Screen.Stream.HasHadFrames || (Returns && _device.Screen.Stream.HasExpired(now)));

    public override long Show(IWall wall, bool afresh, long now)
    {
        if (afresh)
        {
            Rest();
        }

        long next = ShowItem(now);
        if (next == Scene.Over)
        {
            Rest();
            _index = (_index + 1) % _items.Count;
            next = ShowItem(now);
        }

        return next;
    }

    public override void OnNewSender() => Rest();

    private long ShowItem(long now)
    {
        try
        {
            _scene ??= Begin((PlaylistItem)_items[_index]!, now);
            return _scene.Show(now, _endsAt);
        }
        catch (Exception e) when (e is not (DisplayException or OutOfMemoryException) && _items[_index] is FileItem file)
        {
            Rest();
            LeaveOut(file, e.Message);
            _device.Wall.ClearPicture();
            _device.Wall.ShowPicture();
            _items.RemoveAt(_index);
            _index = _index < _items.Count ? _index : 0;
            return now;
        }
    }

    private Scene Begin(PlaylistItem item, long now)
    {
        _endsAt = _items.Count == 1 ? Never : now + ((item.Seconds > 0 ? item.Seconds : DefaultSeconds) * 1000L);
        return item is TextItem text ? new TextScene(_device.Wall, text, now)
            : item is ClockItem clock ? new ClockScene(_device.Wall, clock, _device.Content)
            : new ClipScene(_device.Wall, _device.Arbiter, _device.Content.Store!, ((FileItem)item).Name, now);
    }

    private void LeaveOut(FileItem file, string why) => Problem = "The playlist leaves out " + Hub75.Text.Names.Quote(file.Name) + ": " + why + ".";
}
