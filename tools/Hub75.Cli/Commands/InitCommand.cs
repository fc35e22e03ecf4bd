using System.CommandLine;
using System.Drawing;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Cli.Devices;
using Hub75.Cli.Forecasting;
using Hub75.Cli.Imaging;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Cli.Commands;

internal sealed class InitCommand : Command
{
    private const int TokenDigits = 32;

    // A quarter of the full current, for a first trial on a supply that may be too small.
    private const int FirstBrightness = 64;

    private readonly Argument<FileInfo> _file = new("file") { Description = "The config to write.", DefaultValueFactory = _ => new FileInfo("hub75.json") };

    private readonly Option<string> _board = new("--board")
    {
        Description = $"One of {string.Join(", ", Board.AllNames())}.",
        DefaultValueFactory = _ => Board.DefaultName,
    };

    private readonly Option<Size?> _panel = new("--panel")
    {
        Description = "One panel's size in LEDs; 64x32 if left out.",
        HelpName = "WxH",
        CustomParser = Parsers.One(Sizes.TryParse, "a size such as 64x32"),
    };

    private readonly Option<int?> _addresses = Count("--addresses", "The N of \"1/N scan\", where it is not half the height.", ConfigLimits.ShiftedAddresses);
    private readonly Option<string> _wiring = new("--wiring") { Description = "A catalogue wiring, for a panel that is not standard." };
    private readonly Option<string> _driver = new("--driver") { Description = "The panel's driver chip, where it needs setting up, such as FM6126A, or is S-PWM, such as FM6373." };
    private readonly Option<string> _rowDecoder = new("--row-decoder") { Description = "The panel's row chip, where it is a shift register, such as SM5368." };
    private readonly Option<int?> _rows = Count("--rows", "Rows of panels.", ConfigLimits.GridSide);
    private readonly Option<int?> _cols = Count("--cols", "Columns of panels.", ConfigLimits.GridSide);
    private readonly Option<string> _layout = new("--layout", "--type") { Description = "How the cable runs through several rows, such as TOP_LEFT_DOWN." };
    private readonly Option<MemoryKind?> _memory = MemoryOptions.KindOption("Whether the board has PSRAM, for one that is sold both ways. By default the depth suits both.");

    private readonly Option<double?> _clock = new("--clock")
    {
        Description = "The pixel clock. By default the board's own, or a cautious one where the board needs it.",
        HelpName = "MHz",
        CustomParser = Parsers.Number(1.0, 40),
    };

    private readonly Option<string> _name = new("--name") { Description = "What the device is called on the network." };
    private readonly Option<bool> _force = new("--force") { Description = "Replace the file if it exists, token and all." };

    private InitCommand()
        : base("init", "Write a config for a board and a panel, with a random control token.")
    {
        Add(_file);
        foreach (Option option in (Option[])[_board, _panel, _addresses, _wiring, _driver, _rowDecoder, _rows, _cols, _layout, _memory, _clock, _name, _force])
        {
            Add(option);
        }

        SetAction(Run);
    }

    public static Command Create() => new InitCommand();

    private static Option<int?> Count(string name, string description, int most) =>
        new(name) { Description = description, HelpName = "n", CustomParser = Parsers.Number(1, most) };

    /// <summary>An object of the members that have a value; null if none has.</summary>
    private static JsonObject? Section(params (string Key, JsonNode? Value)[] members) =>
        new JsonObject(members.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Key, member.Value))) is { Count: > 0 } section
            ? section
            : null;

    private static DeviceConfig Validate(string text)
    {
        ConfigResult result = ConfigReader.Read(text);
        foreach (ConfigProblem problem in result.Problems)
        {
            // With no line number, since there is no file yet.
            Console.Error.WriteLine($"{(problem.IsError ? "error" : "warning")}: {problem.Key}: {problem.Message}");
        }

        return result.Config ?? throw new CommandException("These options make no valid config, so nothing was written.");
    }

    private static void Save(FileInfo file, string text, bool replace)
    {
        OutputFile.Check([file]);
        if (file.Exists && !replace)
        {
            throw new CommandException($"{file} exists. Name another file, or add --force to replace it.");
        }

        var options = new FileStreamOptions { Mode = replace ? FileMode.Create : FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        using var stream = new FileStream(file.FullName, options);
        stream.Write(Encoding.UTF8.GetBytes(text));
    }

    private void Run(ParseResult parsed)
    {
        FileInfo file = parsed.GetRequiredValue(_file);
        RequireLayout(parsed);
        JsonObject json = Compose(parsed);
        DeviceConfig config = Validate(ConfigJson.Write(json));
        bool? psram = MemoryOptions.HasPsram(parsed.GetValue(_memory), config);
        var settings = StartingSettings.Choose(config, psram, keepClock: parsed.GetValue(_clock) is not null);
        json["display"] = Section(("brightness", FirstBrightness), ("depth", settings.Depth), ("clockMHz", settings.ClockMHz), ("minRefreshHz", settings.MinRefreshHz));
        Save(file, ConfigJson.Write(json), parsed.GetValue(_force));

        IEnumerable<string> wires = Board.Signals().Zip(config.Pins)
            .Where(wire => wire.Second != Board.NoPin)
            .Select(wire => $"{wire.First.ToUpperInvariant()}={wire.Second}");
        Console.Error.WriteLine($"Wrote {file}: {config.Wall.Width}x{config.Wall.Height} LEDs at brightness {FirstBrightness} of 255. It holds the control token, so keep it private.");
        Console.Error.WriteLine($"GPIO of each signal: {string.Join(' ', wires)}");
        foreach (string note in settings.Notes)
        {
            Console.Error.WriteLine(note);
        }

        BoardForecast.Of(config, psram).Report(Console.Error);
        Console.Error.WriteLine($"'hub75 check {file}' gives the supply current.");
        PageLink.Print(config.Network, config.Network.Control.Token, Console.Out, !Console.IsOutputRedirected);
    }

    /// <summary>The config's own error would speak of a key and a default that the user has never seen.</summary>
    private void RequireLayout(ParseResult parsed)
    {
        (int rows, int cols) = (parsed.GetValue(_rows) ?? 1, parsed.GetValue(_cols) ?? 1);
        if (rows > 1 && parsed.GetValue(_layout) is null)
        {
            IEnumerable<string> names = GridLayout.AllNames().Where(name => GridLayout.Find(name) is { IsMisnamed: false } layout && layout.Allows(rows, cols));
            throw new CommandException($"""
                A wall of {rows} rows needs --layout, to say how its cable runs. Nothing was written.
                A name gives the corner where the cable enters, seen from the LED side. Every other row then hangs upside down, unless it says ZIGZAG:
                  {string.Join(", ", names)}
                'hub75 wiring' draws the wall of any config, and 'hub75 identify' finds the layout of one that is already built.
                """);
        }
    }

    private JsonObject Compose(ParseResult parsed)
    {
        Size panel = parsed.GetValue(_panel) ?? new Size(64, 32);
        return Section(
            ("version", ConfigReader.Version),
            ("name", parsed.GetValue(_name)),
            ("board", parsed.GetValue(_board)),
            ("panel", Section(
                ("width", panel.Width),
                ("height", panel.Height),
                ("addresses", parsed.GetValue(_addresses)),
                ("wiring", parsed.GetValue(_wiring)),
                ("driver", parsed.GetValue(_driver)),
                ("rowDecoder", parsed.GetValue(_rowDecoder)))),
            ("layout", Section(("rows", parsed.GetValue(_rows)), ("cols", parsed.GetValue(_cols)), ("type", parsed.GetValue(_layout)))),
            ("display", Section(("brightness", FirstBrightness), ("clockMHz", parsed.GetValue(_clock)))),
            ("control", Section(("token", RandomNumberGenerator.GetHexString(TokenDigits, lowercase: true)))))!;
    }
}
