using Hub75.Timing;

namespace Hub75.Server;

/// <summary>The time of day, in the config's zone.</summary>
internal sealed class LocalClock
{
    // A board's clock starts in 1970. This is the start of 2025.
    private const long EarliestTime = 1_735_689_600;

    private readonly ICalendar? _calendar;

    public LocalClock(IPlatform platform)
    {
        _calendar = platform as ICalendar;
    }

    /// <summary>Null for UTC.</summary>
    public ZoneRule? Zone;

    /// <summary>Negative while the time is not known.</summary>
    public int MinuteOfDay()
    {
        long utc = _calendar == null ? 0 : _calendar.UtcSeconds;
        return utc < EarliestTime ? -1 : (int)((Zone == null ? utc : Zone.ToLocal(utc)) % ZoneRule.SecondsInDay / 60);
    }
}
