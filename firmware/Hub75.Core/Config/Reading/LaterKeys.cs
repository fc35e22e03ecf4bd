namespace Hub75.Config.Reading;

/// <summary>
/// The keys that the first release did not have. It stored any value under one with a warning, so after an update such a
/// value must not keep the wall from starting.
/// </summary>
internal static class LaterKeys
{
    /// <summary>The outermost such key in a path, as a path with no list indices; null if there is none.</summary>
    public static string? In(string path)
    {
        string parent = string.Empty;
        foreach (string key in WithoutIndices(path).Split('.'))
        {
            string? first = FirstKeysOf(parent);
            if (first == null || key.Length == 0)
            {
                break;
            }

            if (!(" " + first + " ").Contains(" " + key + " "))
            {
                return parent + key;
            }

            parent += key + ".";
        }

        return null;
    }

    /// <summary>layout.panels.x for layout.panels[2].x.</summary>
    public static string WithoutIndices(string path)
    {
        string[] parts = path.Split('[', ']');
        string plain = string.Empty;
        for (int i = 0; i < parts.Length; i += 2)
        {
            plain += parts[i];
        }

        return plain;
    }

    // This is history, so a new key is not added here. Null where the keys can be no others.
    private static string? FirstKeysOf(string parent) => parent switch
    {
        "" => "version $schema name board pins panel layout display stream control ddp artnet sacn mdns inputs",
        "panel." => "width height addresses lanes wiring driver rowDecoder colorOrder ledMilliamps",
        "panel.wiring." => "tileWidth runs upsideDown",
        "panel.wiring.runs." => "band from to skip",
        "layout." => "rows cols type panels rotation",
        "layout.panels." => "x y rotation mirror",
        "display." => "depth gamma brightness clockMHz minRefreshHz clockPhase blanking driveStrength minPulseNs interleave maxAmps testRoutine",
        "stream." => "port format redirectBrowsers",
        "control." => "port token",
        "ddp." => "enabled port startChannel",
        "artnet." or "sacn." => "enabled port firstUniverse channels",
        "mdns." => "enabled port",
        "inputs." => "allow whenIdle idleSeconds",
        _ => null,
    };
}
