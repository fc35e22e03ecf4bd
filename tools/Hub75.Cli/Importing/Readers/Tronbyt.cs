using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Cli.Importing.Drivers;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads the sdkconfig of Tronbyt's firmware, which chooses a board and has all else in its code.</summary>
internal static class Tronbyt
{
    private const string Prefix = "BOARD_";

    // Its default for the first Tidbyt has the other colour order than Tidbyt's own firmware, and SWAP_COLORS gives Tidbyt's.
    private static readonly Dictionary<string, Model> Models = new()
    {
        ["TIDBYT_GEN1"] = new("tidbyt-gen1-swapped", SwappedBoard: "tidbyt-gen1"),
        ["TIDBYT_GEN2"] = new("tidbyt-gen2"),
        ["TRONBYT_S3"] = new(PinMaps.S3Devkit, "4 6 5 7 16 15 17 18 8 3 -1 9 10 11", SwappedOrder: "rbg"),
        ["TRONBYT_S3_WIDE"] = new(PinMaps.S3Devkit, "4 5 6 7 15 16 17 18 8 3 46 9 10 11", IsWide: true),
        ["PIXOTICKER"] = new(PinMaps.NoPsram, "2 4 15 16 17 27 5 18 19 21 12 26 25 22"),
        ["WAVESHARE_S3"] = new("waveshare-s3-rgb-matrix"),
        ["MATRIXPORTAL_S3"] = new(PinMaps.MatrixPortal, SwappedOrder: "rbg"),
        ["MATRIXPORTAL_S3_WIDE"] = new(PinMaps.MatrixPortal, "42 41 40 38 39 37 45 36 48 35 8 47 14 2", IsWide: true, SwappedOrder: "rbg"),
    };

    public static JsonObject? Read(string text, Settings settings)
    {
        (string Name, Setting Setting, bool HasValue)[] options = Sdkconfig.Options(text);
        (string Name, Setting Setting, bool HasValue)[] boards =
            [.. options.Where(option => option.Name.StartsWith(Prefix, StringComparison.Ordinal) && Models.ContainsKey(option.Name[Prefix.Length..]) && Settings.ToBoolean(option.Setting.Value) == true)];
        if (boards.Length == 0)
        {
            return null;
        }

        Array.ForEach(boards, board => settings.Add("model", board.Setting with { Value = board.Name[Prefix.Length..] }));
        foreach ((string name, Setting setting, _) in options.Where(option => option.Name is "SWAP_COLORS" or "NO_INVERT_CLOCK_PHASE" || option.Name.StartsWith("HUB75_", StringComparison.Ordinal)))
        {
            settings.Add(name, setting);
        }

        Setting chosen = settings.Take("model")!;
        Model model = Models[chosen.Value];
        bool swaps = settings.Boolean("SWAP_COLORS") == true;
        Put("board", swaps ? model.SwappedBoard ?? model.Board : model.Board);
        Put("color_order", swaps ? model.SwappedOrder : null);
        Put("width", model.IsWide ? "128" : "64");
        Put("height", model.IsWide ? "64" : "32");
        Put("clock_phase", settings.Boolean("NO_INVERT_CLOCK_PHASE") == true ? "false" : "true");
        foreach ((string name, string value) in Board.Signals().Select(PinMaps.NameOf).Zip(model.Pins.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Concat([("chain_length", "1"), ("driver", "FM6126A"), ("i2sspeed", "HZ_10M"), ("latch_blanking", "1"), ("brightness", "100")]))
        {
            Put(name, value);
        }

        settings.Note(chosen.Line, $"this is Tronbyt's firmware, so its size for this board is assumed, {(model.IsWide ? "128x64" : "64x32")}, with its pins, driver and clock;"
            + " its server sets the brightness, and the config has 100, a Tidbyt's most");
        if (swaps)
        {
            settings.Note(0, "CONFIG_SWAP_COLORS " + ((model.SwappedBoard ?? model.SwappedOrder) is null ? "does nothing on this board" : "is carried over in the colours' pins or order"));
        }

        settings.Drop("HUB75_CLK_PHASE_INVERTED", "Tronbyt does not read it: it inverts the clock unless CONFIG_NO_INVERT_CLOCK_PHASE is set");
        return DmaSettings.Translate(settings);

        void Put(string name, string? value)
        {
            if (value is not null)
            {
                settings.Add(name, chosen with { Value = value });
            }
        }
    }

    private sealed record Model(string Board, string Pins = "", bool IsWide = false, string? SwappedBoard = null, string? SwappedOrder = null);
}
