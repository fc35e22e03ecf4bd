using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Config;
using Hub75.Json;

namespace Hub75.Identify.Solving;

/// <summary>The device's config file, from which trials and the result are made by changing only what must change.</summary>
public sealed class ConfigEditor
{
    private static readonly JsonNodeOptions AnyCase = new() { PropertyNameCaseInsensitive = true };

    // They could refuse a trial, draw over its probe, or take a colour of one bit away.
    private static readonly string[] NotInTrials = ["minRefreshHz", "refreshHz", "interleave", "dither", "whiteBalance", "testRoutine"];

    private static readonly string[] SettingsOfDriver = ["driverRegisters", "spwm"];

    private readonly JsonItem _json;

    /// <exception cref="FormatException">The text is not a valid config.</exception>
    public ConfigEditor(byte[] text)
    {
        Text = text;
        ConfigResult result = ConfigReader.Read(text);
        Config = result.Config ?? throw new FormatException(FirstError(result));
        _json = JsonItem.Parse(text);
    }

    public byte[] Text { get; }

    public DeviceConfig Config { get; }

    /// <exception cref="ObstacleException">The wall is past the limits of a config.</exception>
    internal static DeviceConfig Read(string config)
    {
        ConfigResult result = ConfigReader.Read(config);
        return result.Config ?? throw new ObstacleException(Faults.TooLarge($"No config can describe it: {FirstError(result)}."));
    }

    internal string Final(Facts facts, ConfigGeometry geometry)
    {
        const string OddPanels = "oddPanels";
        JsonObject config = Compose(facts, geometry);
        if (_json.Find("layout")?.Find(OddPanels) is { } odd && facts.Chain.Count >= Config.Wall.Panels.Length)
        {
            Section(config, "layout")[OddPanels] = Copy(odd);
        }

        return ConfigJson.Write(config);
    }

    internal string Trial(Facts facts, ConfigGeometry geometry, int brightness)
    {
        JsonObject config = Compose(facts, geometry);
        JsonObject display = Section(config, "display");
        display["depth"] = 1;
        display["brightness"] = brightness;
        foreach (string key in NotInTrials)
        {
            display.Remove(key);
        }

        return ConfigJson.Write(config);
    }

    /// <summary>Why the board cannot use these pins; null if it can.</summary>
    internal string? ValidatePins(int[] pins)
    {
        Facts facts = Facts.From(Config) with { Pins = pins };
        return FirstError(ConfigReader.Read(Final(facts, ConfigGeometry.Unknown(addresses: 1, lanes: 1, clocks: 2))));
    }

    private static string? FirstError(ConfigResult result) => result.Problems.FirstOrDefault(problem => problem.IsError)?.Message;

    private static JsonObject Section(JsonObject config, string name) =>
        config[name] as JsonObject ?? (JsonObject)(config[name] = new JsonObject(AnyCase));

    private static JsonNode? Copy(JsonItem item)
    {
        var members = new List<JsonItem>();
        for (JsonItem? member = item.First; member is not null; member = member.Next)
        {
            members.Add(member);
        }

        return item.Kind switch
        {
            JsonKind.Section => new JsonObject(
                members.DistinctBy(member => member.Key.Trim(), StringComparer.OrdinalIgnoreCase).Select(member => KeyValuePair.Create(member.Key.Trim(), Copy(member))),
                AnyCase),
            JsonKind.List => new JsonArray([.. members.Select(Copy)]),
            JsonKind.Null => null,
            JsonKind.Boolean when item.TryGetBoolean(out bool truth) => truth,
            JsonKind.Number when item.TryGetNumber(out double number) && double.IsFinite(number) => number,
            _ => item.Text,
        };
    }

    private JsonObject Compose(Facts facts, ConfigGeometry geometry)
    {
        var config = (JsonObject)Copy(_json)!;
        Facts configured = Facts.From(Config);
        foreach ((int signal, string name) in Board.Signals().Index())
        {
            Change("pins", name, facts.Pins[signal] != configured.Pins[signal], facts.Pins[signal]);
        }

        JsonObject panel = Section(config, "panel");
        foreach (string key in ConfigGeometry.PanelKeys)
        {
            if (geometry.Panel[key] is { } value)
            {
                panel[key] = value.DeepClone();
            }
            else
            {
                panel.Remove(key);
            }
        }

        if (facts.Driver.Name != configured.Driver.Name)
        {
            Array.ForEach(SettingsOfDriver, key => panel.Remove(key));
        }

        Change("panel", "driver", facts.Driver.Name != configured.Driver.Name, facts.Driver.Name);
        Change("panel", "rowDecoder", facts.RowDecoder.Name != configured.RowDecoder.Name, facts.RowDecoder.Name);
        Change("panel", "colorOrder", facts.ColorOrder != configured.ColorOrder, facts.ColorOrder);
        config["layout"] = geometry.Layout.DeepClone();

        // Where the file states no phase it is the driver's, and would change with it.
        bool phaseDiffers = facts.ClockFalling != configured.ClockFalling || facts.Driver.ClockFalling != configured.Driver.ClockFalling;
        Change("display", "clockPhase", phaseDiffers, facts.ClockFalling ? "falling" : "rising");
        Change("display", "clockMHz", facts.ClockMHz != configured.ClockMHz, facts.ClockMHz);
        return config;

        void Change(string section, string key, bool differs, JsonNode value)
        {
            if (differs)
            {
                Section(config, section)[key] = value;
            }
        }
    }
}
