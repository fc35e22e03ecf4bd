using Hub75.Boards;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>The keys that each part of a config may have.</summary>
internal static class ConfigKeys
{
    /// <summary>Words of panels' labels and of other drivers, which are near a key in meaning but not in spelling.</summary>
    public const string Synonyms = "scan=addresses scanRate=addresses multiplexing=wiring chain=cols chainLength=cols bits=depth pwmBits=depth inverse=invertData password=token";

    private const string SectionNames = "pins panel layout display stream control ddp artnet sacn mdns inputs radio night mqtt";

    public static string[] Root() => ("version $schema name board playlist timeZone " + SectionNames).Split(' ');

    /// <summary>Whether people put Wi-Fi settings or a password under such a key.</summary>
    public static bool IsForCredentials(string key)
    {
        string plain = Names.Plain(key);
        foreach (string word in "wifi wlan ssid pass pwd psk secret".Split(' '))
        {
            if (plain.Contains(word))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The one of these keys that a written key stands for, or an empty text.</summary>
    public static string Match(string[] keys, string written)
    {
        string lower = written.Trim().ToLower();
        foreach (string key in keys)
        {
            if (key.ToLower() == lower)
            {
                return key;
            }
        }

        return string.Empty;
    }

    public static string[] Sections() => SectionNames.Split(' ');

    /// <summary>The keys of the section, or of each member of the list, that has this key.</summary>
    public static string[] Of(string key) => key == "pins" ? Board.Signals() : (key switch
    {
        "panel" => "width height addresses lanes wiring lane2Wiring laneSplit rowOrder driver driverRegisters rowDecoder colorOrder ledMilliamps"
            + " connector colors oeActive invertData latchOnRise spwm",
        "spwm" => Spwm.SpwmReader.Keys,
        "wiring" => "tileWidth runs upsideDown paths",
        "lane2Wiring" => "tileWidth runs upsideDown",
        "runs" => "band from to skip",
        "layout" => "rows cols type panels oddPanels rotation",
        "panels" => "x y rotation mirror colorOrder brightness whiteBalance",
        "oddPanels" => "place colorOrder brightness whiteBalance",
        "display" => "depth gamma brightness whiteBalance dither clockMHz minRefreshHz refreshHz clockPhase blanking driveStrength minPulseNs interleave maxAmps testRoutine",
        "stream" => "port format redirectBrowsers",
        "control" => "port token updates",
        "ddp" => "enabled port startChannel",
        "artnet" => "enabled port firstUniverse channels",
        "sacn" => "enabled port firstUniverse channels syncUniverse",
        "mdns" => "enabled port wled",
        "radio" => "powerDbm",
        "inputs" => "allow whenIdle idleSeconds",
        "playlist" => "file text clock color font scale speed seconds",
        "night" => "from to brightness",
        "mqtt" => "host port username password",
        _ => string.Empty,
    }).Split(' ');
}
