using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Cli.Devices;
using Hub75.Config;
using Hub75.Json;

namespace Hub75.Cli.Identify.Solving;

/// <summary>The device's config file, from which trials and the result are made by changing only what must change.</summary>
internal sealed class DeviceFile
{
    private static readonly JsonNodeOptions AnyCase = new() { PropertyNameCaseInsensitive = true };

    // They could refuse a trial, or draw over its probe.
    private static readonly string[] NotInTrials = ["minRefreshHz", "interleave", "testRoutine"];

    private readonly JsonItem _json;

    /// <exception cref="CommandException">The text is not a valid config.</exception>
    public DeviceFile(byte[] text)
    {
        Text = text;
        ConfigResult result = ConfigReader.Read(text);
        Config = result.Config ?? throw new CommandException($"The device's config is not one that this tool can read: {Replies.Printable(FirstError(result))}.");
        _json = JsonItem.Parse(text);
    }

    public byte[] Text { get; }

    public DeviceConfig Config { get; }

    /// <exception cref="ObstacleException">The wall is past the limits of a config.</exception>
    public static DeviceConfig Read(string config)
    {
        ConfigResult result = ConfigReader.Read(config);
        return result.Config ?? throw new ObstacleException(Faults.TooLarge($"No config can describe it: {FirstError(result)}."));
    }

    public string Final(Facts facts, Shape shape) => ConfigJson.Write(Compose(facts, shape));

    public string Trial(Facts facts, Shape shape, int brightness)
    {
        JsonObject config = Compose(facts, shape);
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
    public string? WhyNot(int[] pins)
    {
        Facts facts = Facts.From(Config) with { Pins = pins };
        return FirstError(ConfigReader.Read(Final(facts, Shape.Unknown(addresses: 1, lanes: 1, clocks: 2))));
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

    private JsonObject Compose(Facts facts, Shape shape)
    {
        var config = (JsonObject)Copy(_json)!;
        Facts configured = Facts.From(Config);
        foreach ((int signal, string name) in Board.Signals().Index())
        {
            Change("pins", name, facts.Pins[signal] != configured.Pins[signal], facts.Pins[signal]);
        }

        JsonObject panel = Section(config, "panel");
        (panel["width"], panel["height"], panel["addresses"]) = (shape.Panel.Width, shape.Panel.Height, shape.Addresses);
        Change("panel", "lanes", shape.Lanes != Config.Panel.Lanes, shape.Lanes);
        panel["wiring"] = shape.Wiring.DeepClone();
        Change("panel", "driver", facts.Driver.Name != configured.Driver.Name, facts.Driver.Name);
        Change("panel", "rowDecoder", facts.RowDecoder.Name != configured.RowDecoder.Name, facts.RowDecoder.Name);
        Change("panel", "colorOrder", facts.ColorOrder != configured.ColorOrder, facts.ColorOrder);
        config["layout"] = shape.Layout.DeepClone();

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
