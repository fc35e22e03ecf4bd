using System;
using System.Collections;
using Hub75.Config;
using Hub75.Runtime.Content;
using Hub75.Runtime.Showing;
using Hub75.Runtime.Storage;
using Hub75.Server.HomeAssistant;
using Hub75.Storage;
using Hub75.Timing;

namespace Hub75.Server.Content;

/// <summary>What the device shows with no sender. Each part is made when it is first needed.</summary>
internal sealed class OwnContent
{
    // A board's clock starts in 1970. This is the start of 2025.
    private const long EarliestTime = 1_735_689_600;

    private readonly Device _device;
    private DeviceConfig? _config;
    private MessageSource? _message;
    private PlaylistSource? _playlist;
    private MqttService? _mqtt;

    public OwnContent(Device device)
    {
        _device = device;
        Store = device.Platform.Files is ILargeFiles files ? new ClipStore(files) : null;
    }

    /// <summary>Null where the platform's files cannot hold clips.</summary>
    public ClipStore? Store { get; }

    /// <summary>What was last chosen under this config: a stored clip, the clock or the playlist.</summary>
    public string? Choice { get; private set; }

    public NightConfig? Night { get; private set; }

    public bool Has(string name) => Store != null && Store.Has(name);

    /// <summary>Forgets all that was set live, and reads which clips are stored.</summary>
    public void Boot()
    {
        Close();
        try
        {
            Store?.List();
        }
        catch (Exception e)
        {
            _device.Platform.Log("The stored pictures cannot be listed: " + e.Message);
        }
    }

    public void Close()
    {
        _message?.End();
        RestPlaylist();
    }

    /// <summary>Lets go of the item that is playing, with its file and its buffers. It will begin again.</summary>
    public void RestPlaylist() => _playlist?.Rest();

    /// <summary>Follows a config that is here to stay. One key's change leaves the choice of what plays.</summary>
    public void Configure(DeviceConfig config, ConfigScope scope)
    {
        _config = config;
        Choice = scope.IsWhole ? null : Choice;
        Night = config.Standalone?.Night;
        if (scope.Touches("night"))
        {
            _device.Runner.Dimmer.ChangeNight(Night, MinuteOfDay());
        }

        FollowNight();
        if (scope.ReachesSources)
        {
            Refresh();
        }

        if (_mqtt == null && config.Standalone?.Mqtt != null)
        {
            _mqtt = new MqttService(_device);
            _mqtt.Wakes = _device.Services.Add(_mqtt);
        }

        _mqtt?.Follow(config.Standalone?.Mqtt);
    }

    public void FollowNight()
    {
        if (Night != null)
        {
            _device.Runner.Dimmer.Follow(Night, MinuteOfDay());
        }
    }

    /// <summary>In the config's time zone; negative while the time is not known.</summary>
    public int MinuteOfDay()
    {
        long utc = _device.Platform is ICalendar calendar ? calendar.UtcSeconds : 0;
        ZoneRule? zone = _config?.Standalone?.TimeZone;
        return utc < EarliestTime ? -1 : (int)((zone == null ? utc : zone.ToLocal(utc)) % ZoneRule.SecondsInDay / 60);
    }

    /// <inheritdoc cref="MessageSource.Begin"/>
    public void ShowMessage(TextItem item, bool stays, long now)
    {
        if (_message == null)
        {
            _message = new MessageSource(_device.Wall, _device.Arbiter);
            _device.Screen.AddBefore(_device.Screen.Stream, _message);
        }

        RestPlaylist();
        _message.Begin(item, stays, now);
        _device.Screen.ChoosePattern(PatternSource.None, now);
    }

    public void EndMessage(long now)
    {
        _message?.End();
        _device.Screen.Update(now);
    }

    /// <summary>Plays one clip, the clock or the playlist from now on, whenever no sender has the wall. False for any other name.</summary>
    public bool Choose(string name, long now)
    {
        if (name is not (ClipNames.Playlist or ClipNames.Clock) && !Has(name))
        {
            return false;
        }

        Choice = name;
        _message?.End();
        Refresh();
        _device.Screen.ChoosePattern(PatternSource.None, now);
        return true;
    }

    /// <summary>Starts what should be playing, from its beginning.</summary>
    public void Refresh()
    {
        Choice = Choice is null or ClipNames.Playlist or ClipNames.Clock || Has(Choice) ? Choice : ClipNames.Playlist;
        PlaylistItem[] items = _config!.Display.TestRoutine && Choice == null ? new PlaylistItem[0] : Items();
        if (_playlist == null && items.Length > 0)
        {
            _playlist = new PlaylistSource(_device);
            _device.Screen.AddBefore(_device.Screen.Idle, _playlist);
        }

        bool isChosen = Choice != null && items.Length > 0;
        _device.Screen.Stream.SetIdleTime(_config.Network.Inputs, isChosen);
        if (_playlist != null)
        {
            _playlist.Returns = isChosen || _config.Network.Inputs.WhenIdle == IdleAction.Playlist;
            _playlist.Play(items);
        }
    }

    public void ListProblems(ArrayList problems)
    {
        if (_playlist?.Problem is string problem)
        {
            problems.Add(problem);
        }
    }

    private PlaylistItem[] Items()
    {
        PlaylistItem[]? listed = _config!.Standalone?.Playlist;
        if (Choice is not (null or ClipNames.Playlist))
        {
            return new[] { Choice == ClipNames.Clock ? ClockOf(listed) : new FileItem(Choice) };
        }

        string[] names = Store?.Names ?? new string[0];
        PlaylistItem[] items = listed ?? new PlaylistItem[names.Length];
        for (int i = 0; listed == null && i < names.Length; i++)
        {
            items[i] = new FileItem(names[i]);
        }

        return items;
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
}
