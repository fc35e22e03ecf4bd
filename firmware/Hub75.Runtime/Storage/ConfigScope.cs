namespace Hub75.Runtime.Storage;

/// <summary>What a change of the config is about: all of it, or one key. What lies outside goes on undisturbed.</summary>
internal sealed class ConfigScope
{
    // The keys that the display is not planned from. Any other starts it again, so a new key is safe until it is listed.
    private const string ContentKeys = "version $schema playlist timeZone night mqtt display.brightness display.testRoutine";
    private const string NetworkKeys = "name radio stream control ddp artnet sacn mdns inputs";

    /// <param name="key">A path such as display.brightness, spelt as the manual does; empty for the whole config.</param>
    public ConfigScope(string key)
    {
        Key = key;
    }

    public static ConfigScope Whole => new(string.Empty);

    public string Key { get; }

    public bool IsWhole => Key.Length == 0;

    public bool ReachesServices => !LiesIn(ContentKeys);

    public bool ReachesDisplay => ReachesServices && !LiesIn(NetworkKeys);

    /// <summary>The sources of what is on the wall must follow the new config.</summary>
    public bool ReachesSources => ReachesDisplay || LiesIn("playlist inputs.whenIdle inputs.idleSeconds display.testRoutine") || Key == "inputs";

    /// <summary>Whether the change may alter the value at a path.</summary>
    public bool Touches(string path) => IsWhole || LiesIn(path) || path.StartsWith(Key + ".");

    private bool LiesIn(string paths)
    {
        string list = " " + paths + " ";
        return list.Contains(" " + Key + " ") || list.Contains(" " + Key.Split('.')[0] + " ");
    }
}
