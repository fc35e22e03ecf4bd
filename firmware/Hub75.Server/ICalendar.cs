namespace Hub75.Server;

/// <summary>An <see cref="IPlatform"/> that also has this gives the device a clock and a night.</summary>
public interface ICalendar
{
    /// <summary>Seconds since 1970, in UTC. A time before 2025 counts as not yet known.</summary>
    long UtcSeconds { get; }
}
