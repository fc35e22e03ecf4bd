using Hub75.Config;
using Hub75.Runtime.Content;

namespace Hub75.Server.Content;

/// <summary>What plays while no sender has the wall: the config's playlist, all that is stored, or one thing that was chosen.</summary>
internal sealed class Programme
{
    private readonly PlaylistSource _playlist;
    private readonly StreamSource _stream;
    private DeviceConfig _config = null!;

    public Programme(PlaylistSource playlist, StreamSource stream)
    {
        _playlist = playlist;
        _stream = stream;
    }

    /// <summary>What was last chosen under this config: a stored clip, the clock or the playlist.</summary>
    public string? Choice { get; private set; }

    /// <summary>For the next <see cref="Restart"/>.</summary>
    public void Follow(DeviceConfig config, bool keepsChoice)
    {
        _config = config;
        Choice = keepsChoice ? Choice : null;
    }

    /// <summary>False for a name that is neither stored nor that of the clock or the playlist.</summary>
    public bool TryChoose(string name)
    {
        bool exists = Exists(name);
        if (exists)
        {
            Choice = name;
            Restart();
        }

        return exists;
    }

    /// <summary>Starts what should be playing, from its beginning.</summary>
    public void Restart()
    {
        Choice = Choice == null || Exists(Choice) ? Choice : ClipNames.Playlist;
        PlaylistItem[] items = _config.Display.TestRoutine && Choice == null ? new PlaylistItem[0] : Items();
        bool isChosen = Choice != null && items.Length > 0;
        _stream.SetIdleTime(_config.Network.Inputs, isChosen);
        _playlist.Play(items, isChosen || _config.Network.Inputs.WhenIdle == IdleAction.Playlist);
    }

    // The playlist's own, for its look.
    private static PlaylistItem ClockOf(PlaylistItem[]? listed)
    {
        foreach (PlaylistItem item in listed ?? new PlaylistItem[0])
        {
            if (item is ClockItem)
            {
                return item;
            }
        }

        return new ClockItem();
    }

    private bool Exists(string name) => name is ClipNames.Playlist or ClipNames.Clock || _playlist.IsStored(name);

    private PlaylistItem[] Items()
    {
        PlaylistItem[]? listed = _config.Standalone?.Playlist;
        if (Choice is not (null or ClipNames.Playlist))
        {
            return new[] { Choice == ClipNames.Clock ? ClockOf(listed) : new FileItem(Choice) };
        }

        string[] names = _playlist.Clips?.Names ?? new string[0];
        PlaylistItem[] items = listed ?? new PlaylistItem[names.Length];
        for (int i = 0; listed == null && i < names.Length; i++)
        {
            items[i] = new FileItem(names[i]);
        }

        return items;
    }
}
