using Hub75.Timing;

namespace Hub75.Config;

/// <summary>The keys for what a wall does with no sender. A config that has none of them has no such object.</summary>
internal sealed class StandaloneConfig
{
    /// <summary>Null plays all that is stored.</summary>
    public PlaylistItem[]? Playlist { get; set; }

    /// <summary>Null for UTC.</summary>
    public ZoneRule? TimeZone { get; set; }

    public NightConfig? Night { get; set; }

    public MqttConfig? Mqtt { get; set; }
}

/// <summary>The "night" section. Its times are minutes after local midnight.</summary>
internal sealed class NightConfig
{
    public int From { get; set; }

    public int To { get; set; }

    public int Brightness { get; set; }

    public bool Covers(int minute) => From < To ? minute >= From && minute < To : minute >= From || minute < To;
}

/// <summary>An "mqtt" section that has a host.</summary>
internal sealed class MqttConfig
{
    public string Host { get; set; } = string.Empty;

    public int Port { get; set; }

    public string Username { get; set; } = string.Empty;

    /// <summary>Never part of a message or a reply.</summary>
    public string Password { get; set; } = string.Empty;

    public bool IsSameAs(MqttConfig? other) =>
        other != null && Host == other.Host && Port == other.Port && Username == other.Username && Password == other.Password;
}
