using System.CommandLine;
using System.Drawing;
using System.Text;
using System.Text.Json.Nodes;
using Hub75.Cli.Devices;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Commands;

internal static class ContentCommand
{
    private const int LongestName = 48;

    // A large board holds megabytes, and writes them slowly.
    private static readonly TimeSpan UploadPatience = TimeSpan.FromMinutes(5);

    public static Command Create() => new("content", "Store pictures and animations on a device, which plays them with no computer.") { Add(), List(), Remove(), Play() };

    private static Command Add()
    {
        var options = new DeviceOptions();
        var file = new Argument<FileInfo>("file") { Description = "An image, or an animated GIF or WebP. It is scaled to the wall." };
        var name = new Option<string>("--name") { Description = "What the device calls it. What has that name is replaced. [default: the file's]" };
        Option<Fit?> fit = SendOptions.FitOption();
        var command = new Command("add", "Store a picture or an animation.") { name, fit };
        options.AddTo(command);
        command.Add(file);
        command.SetAction(async (parsed, cancel) =>
        {
            FileInfo source = parsed.GetRequiredValue(file);
            string stored = parsed.GetValue(name) ?? Shorten(source.Name);
            using ImageFile image = ImageFile.Open(source.ToString());
            using ControlClient device = options.Connect(parsed, UploadPatience);
            JsonObject status = await device.GetStatusAsync(cancel);
            var size = new Size(status.Value<int>("width") ?? 0, status.Value<int>("height") ?? 0);
            int free = (await device.ListContentAsync(cancel)).Value<int>("freeBytes") ?? 0;
            (byte[] clip, bool isExact) = Convert(image, Sizes.IsAllowed(size) ? size : throw new CommandException($"{device.Address} reports no usable size."), parsed.GetValue(fit) ?? Fit.Contain, free)
                ?? throw new CommandException($"{source.Name} does not fit in the {Kibibytes(free)} that are free on {device.Address}. Remove something, or shorten it.");
            JsonObject? list = await device.AddContentAsync(stored, clip, cancel);
            Console.Error.WriteLine($"Stored {Replies.Printable(stored)} in {Kibibytes(clip.Length)}{(isExact ? "" : ", with fewer shades so that it fits")}. {Room(list)}");
            if ((await device.GetStatusAsync(cancel)).Text("showing") != "playlist")
            {
                Console.Error.WriteLine("The wall is showing something else. 'hub75 content play' starts what is stored.");
            }
        });
        return command;
    }

    private static Command List()
    {
        var options = new DeviceOptions();
        var command = new Command("list", "Print what is stored, and the room that is left.");
        options.AddTo(command);
        command.SetAction(async (parsed, cancel) =>
        {
            using ControlClient device = options.Connect(parsed);
            JsonObject? list = await device.ListContentAsync(cancel);
            JsonObject[] items = ItemsOf(list);
            foreach (JsonObject item in items)
            {
                string length = item.Value<int>("frames") > 1 ? $"{item.Text("frames")} frames, {item.Value<int>("milliseconds") / 1000.0:0.0} s" : "still";
                string name = item.Text("name").PadRight(items.Max(other => other.Text("name").Length));
                Console.WriteLine($"{name}  {item.Text("width")}x{item.Text("height")}  {Kibibytes(item.Value<int>("bytes") ?? 0),8}  {length}");
            }

            Console.Error.WriteLine($"{(items.Length == 0 ? "Nothing is stored. " : "")}{Room(list)}");
        });
        return command;
    }

    private static Command Remove()
    {
        var options = new DeviceOptions();
        var name = new Argument<string>("name") { Description = "As 'hub75 content list' prints it. An ending such as .gif may be left out." };
        var command = new Command("remove", "Remove a stored picture or animation.");
        options.AddTo(command);
        command.Add(name);
        command.SetAction(async (parsed, cancel) =>
        {
            using ControlClient device = options.Connect(parsed);
            string found = await FindAsync(device, parsed.GetRequiredValue(name), cancel);
            Console.Error.WriteLine($"Removed {found}. {Room(await device.RemoveContentAsync(found, cancel))}");
        });
        return command;
    }

    private static Command Play()
    {
        const string Playlist = "Playlist";
        var options = new DeviceOptions();
        var name = new Argument<string>("name") { Description = "What is stored under this name, or Clock.", DefaultValueFactory = _ => Playlist };
        var command = new Command("play", "Choose what the wall plays while no sender has it, until the next config or restart.");
        options.AddTo(command);
        command.Add(name);
        command.SetAction(async (parsed, cancel) =>
        {
            using ControlClient device = options.Connect(parsed);
            string wanted = parsed.GetRequiredValue(name);
            await device.PlayAsync(wanted is Playlist or "Clock" ? wanted : await FindAsync(device, wanted, cancel), cancel);
        });
        return command;
    }

    /// <summary>Null if it does not fit even with fewer shades.</summary>
    private static (byte[] Clip, bool IsExact)? Convert(ImageFile image, Size size, Fit fit, int room)
    {
        foreach (int tolerance in ClipWriter.Tolerances)
        {
            var writer = new ClipWriter(size, tolerance);
            foreach ((Picture picture, TimeSpan delay) in image.Frames(size, fit).TakeWhile(_ => writer.Length <= room))
            {
                writer.Add(picture, delay);
            }

            if (writer.Length <= room)
            {
                return (writer.ToBytes(), tolerance == 0);
            }
        }

        return null;
    }

    private static async Task<string> FindAsync(ControlClient device, string wanted, CancellationToken cancel)
    {
        string[] names = [.. ItemsOf(await device.ListContentAsync(cancel)).Select(item => item.Text("name"))];
        string[] found = names.Contains(wanted) ? [wanted] : [.. names.Where(name => Path.GetFileNameWithoutExtension(name) == wanted)];
        return found is [var only] ? only : throw new CommandException(
            $"{device.Address} has {(found.Length == 0 ? "nothing" : "more than one thing")} named {Replies.Printable(wanted)}. It has: {(names.Length == 0 ? "nothing" : string.Join(", ", names))}.");
    }

    /// <summary>A long name loses its middle, so that two of a series stay apart.</summary>
    private static string Shorten(string name)
    {
        List<Rune> letters = [.. name.Trim().EnumerateRunes().Select(letter => Rune.IsControl(letter) || letter == Rune.ReplacementChar ? new Rune('_') : letter)];
        while (letters.Sum(letter => letter.Utf8SequenceLength) > LongestName)
        {
            letters.RemoveAt(letters.Count / 2);
        }

        return string.Concat(letters);
    }

    private static JsonObject[] ItemsOf(JsonObject? list) => [.. (list.At("items") as JsonArray ?? []).OfType<JsonObject>()];

    private static string Kibibytes(int bytes) => $"{(bytes + 1023L) / 1024} KiB";

    private static string Room(JsonObject? list) => $"{Kibibytes(list.Value<int>("freeBytes") ?? 0)} are free.";
}
