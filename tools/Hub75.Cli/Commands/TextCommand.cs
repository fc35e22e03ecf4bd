using System.CommandLine;
using System.Text.Json.Nodes;
using Hub75.Cli.Devices;
using Hub75.Drawing;

namespace Hub75.Cli.Commands;

internal static class TextCommand
{
    public static Command Create()
    {
        var options = new DeviceOptions();
        var text = new Argument<string>("text") { Description = "It stands still if it fits, and otherwise scrolls. An empty text ends the message." };
        var color = new Option<string>("--color")
        {
            Description = "[default: white]",
            HelpName = "RRGGBB",
            CustomParser = Parsers.One(ColorOf, "a colour such as FF8000 or orange"),
        };
        var font = new Option<string>("--font")
        {
            Description = "The size of a character. [default: 6x10]",
            HelpName = string.Join('|', Font.Names()),
            CustomParser = Parsers.One(name => Font.Names().Contains(name) ? name : null, $"one of {string.Join(", ", Font.Names())}"),
        };
        Option<int?> scale = Number("--scale", "Enlarge the font this many times.", 16);
        Option<int?> speed = Number("--speed", "Pixels a second, if it scrolls. [default: 40]", 200);
        Option<int?> seconds = Number("--seconds", "How long it stays. [default: until it is ended, or a sender takes the wall]", 86_400);
        var command = new Command("text", "Show a message on a wall.") { color, font, scale, speed, seconds };
        options.AddTo(command);
        command.Add(text);
        command.SetAction(async (parsed, cancel) =>
        {
            (string Key, JsonNode? Value)[] members =
            [
                ("text", parsed.GetRequiredValue(text)), ("color", parsed.GetValue(color)), ("font", parsed.GetValue(font)),
                ("scale", parsed.GetValue(scale)), ("speed", parsed.GetValue(speed)), ("seconds", parsed.GetValue(seconds)),
            ];
            var message = new JsonObject(members.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Key, member.Value)));
            using ControlClient device = options.Connect(parsed);
            await (parsed.GetValue(text) is "" ? device.EndMessageAsync(cancel) : device.ShowMessageAsync(message, cancel));
        });
        return command;
    }

    private static Option<int?> Number(string name, string description, int most) =>
        new(name) { Description = description, HelpName = "N", CustomParser = Parsers.Number(1, most) };

    // A shell takes # for a comment, so it may be left out.
    private static string? ColorOf(string text) =>
        text.TrimStart('#') is { Length: 6 } digits && digits.All(char.IsAsciiHexDigit) ? $"#{digits}"
        : System.Drawing.Color.FromName(text) is { IsKnownColor: true, IsSystemColor: false } named ? $"#{named.ToArgb() & 0xFFFFFF:X6}"
        : null;
}
