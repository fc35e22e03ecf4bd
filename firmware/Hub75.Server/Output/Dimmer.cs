using Hub75.Config;

namespace Hub75.Server.Output;

/// <summary>Sets the display's brightness from the level that was chosen, the switch and the night.</summary>
internal sealed class Dimmer
{
    private const int NoLimit = 255;

    private readonly Stage _stage;
    private readonly LocalClock _clock;
    private NightConfig? _night;
    private int _limit = NoLimit;
    private bool _isNight;

    public Dimmer(Stage stage, LocalClock clock)
    {
        _clock = clock;
        _stage = stage;
    }

    public int Level { get; private set; }

    public bool IsOn { get; private set; } = true;

    /// <summary>The night is holding the wall below its level.</summary>
    public bool IsDimmed => _limit < Level;

    /// <summary>The level that the switch and the night leave.</summary>
    public int Shown => !IsOn ? 0 : IsDimmed ? _limit : Level;

    /// <summary>Starts from a config's level, switched on, by day.</summary>
    public void Reset(int level)
    {
        IsOn = true;
        _isNight = false;
        SetLevel(level);
    }

    /// <summary>Whoever sets a level at night wants to see it, so the rest of that night is not dimmed.</summary>
    public void SetLevel(int level)
    {
        Level = level;
        _limit = NoLimit;
        Apply();
    }

    /// <summary>Takes a config's level, and leaves the switch and the night as they are.</summary>
    public void KeepLevel(int level)
    {
        Level = level;
        Apply();
    }

    /// <summary>Begins anew under other hours, or with none.</summary>
    public void ChangeNight(NightConfig? night)
    {
        _night = night;
        _isNight = IsNight();
        _limit = _isNight ? night!.Brightness : NoLimit;
        Apply();
    }

    /// <summary>Switching on ends a dark night too.</summary>
    public void Switch(bool on)
    {
        IsOn = on;
        _limit = on && _limit == 0 ? NoLimit : _limit;
        Apply();
    }

    public void FollowNight()
    {
        if (_isNight != IsNight())
        {
            ChangeNight(_night);
        }
    }

    public void Apply()
    {
        _stage.Display.Dim(Shown);
        _stage.ShowAgain();
    }

    private bool IsNight()
    {
        int minute = _night == null ? -1 : _clock.MinuteOfDay();
        return minute >= 0 && _night!.Covers(minute);
    }
}
