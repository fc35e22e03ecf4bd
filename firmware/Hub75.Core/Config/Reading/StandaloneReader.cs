using Hub75.Json;
using Hub75.Text;
using Hub75.Timing;

namespace Hub75.Config.Reading;

/// <summary>Reads "playlist", "timeZone", "night" and "mqtt".</summary>
internal static class StandaloneReader
{
    private const int MostItems = 24;
    private const int LongestWords = 127;

    public static void Read(Section root, DeviceConfig config)
    {
        if (!root.Has("playlist") && !root.Has("timeZone") && !root.Has("night") && !root.Has("mqtt"))
        {
            return;
        }

        config.Standalone = new StandaloneConfig
        {
            Playlist = ReadPlaylist(root),
            TimeZone = ReadTimeZone(root),
            Night = root.Has("night") ? ReadNight(root.Open("night")) : null,
            Mqtt = ReadMqtt(root.Open("mqtt")),
        };

        // A wall with a playlist goes back to it, unless its config says what else to do.
        if (config.Standalone.Playlist != null && root.Find("inputs")?.Find("whenIdle") == null)
        {
            config.Network.Inputs.WhenIdle = IdleAction.Playlist;
        }
    }

    private static PlaylistItem[]? ReadPlaylist(Section root)
    {
        JsonItem? list = root.List("playlist", 0, MostItems, "items such as { \"text\": \"Hello\" }");
        if (list?.First == null)
        {
            return null;
        }

        var items = new PlaylistItem[list.Count];
        string[] keys = ConfigKeys.Of("playlist");
        int i = 0;
        for (JsonItem? member = list.First; member != null; member = member.Next, i++)
        {
            Section item = root.Open(member, "playlist[" + i + "]", keys);
            items[i] = member.Kind == JsonKind.Section ? ItemReader.Read(item)! : null!;
        }

        return items;
    }

    private static ZoneRule? ReadTimeZone(Section root)
    {
        JsonItem? value = root.Find("timeZone");
        ZoneRule? rule = value == null ? null : ZoneRule.Parse(value.Text.Trim());
        if (value != null && rule == null)
        {
            root.Refuse("timeZone", "a POSIX rule such as \"CET-1CEST,M3.5.0,M10.5.0/3\" or \"JST-9\", which the device's page can fill in");
        }

        return rule;
    }

    private static NightConfig ReadNight(Section section)
    {
        int errors = section.Errors;
        section.Require("from to", "{ \"from\": \"22:00\", \"to\": \"07:00\" }");
        var night = new NightConfig { From = ReadTime(section, "from"), To = ReadTime(section, "to"), Brightness = section.Integer("brightness", 0, 255, 0) };
        if (section.Errors == errors && section.Has("to") && night.From == night.To)
        {
            section.Refuse("to", "another time than night.from");
        }

        return night;
    }

    private static int ReadTime(Section section, string key)
    {
        string[] parts = (section.Find(key)?.Text.Trim() ?? "0:00").Split(':');
        int hour = Numbers.ParseDigits(parts[0]);
        int minute = parts.Length == 2 && parts[1].Length == 2 ? Numbers.ParseDigits(parts[1]) : -1;
        if (hour is < 0 or > 23 || minute is < 0 or > 59)
        {
            section.Refuse(key, "a time from \"00:00\" to \"23:59\"");
        }

        return (hour * 60) + minute;
    }

    private static MqttConfig? ReadMqtt(Section section)
    {
        var mqtt = new MqttConfig
        {
            Host = ItemReader.Words(section, "host", LongestWords).Trim(),
            Port = section.Integer("port", 1, 65535, 1883),
            Username = ItemReader.Words(section, "username", LongestWords),
            Password = section.Find("password")?.Text ?? string.Empty,
        };
        bool isHost = true;
        foreach (char letter in mqtt.Host.ToLower().ToCharArray())
        {
            isHost &= letter is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '-' or '_' or '.';
        }

        if (!isHost)
        {
            section.Refuse("host", "a host name or an IPv4 address alone, with no mqtt://, user or port");
        }

        if (section.Find("password") is JsonItem password && (password.Kind is not (JsonKind.Text or JsonKind.Number) || mqtt.Password.Length > LongestWords))
        {
            section.Error("password", "this value (not shown) is not allowed; use up to " + LongestWords + " characters in double quotes");
        }
        else if (mqtt.Password.Length > 0 && mqtt.Username.Length == 0 && mqtt.Host.Length > 0)
        {
            section.Warn("username", "MQTT sends no password without this key");
        }

        return mqtt.Host.Length == 0 ? null : mqtt;
    }
}
