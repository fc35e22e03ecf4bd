using Hub75.Config;

namespace Hub75.Cli.Forecasting;

/// <summary>Frames a second with no loss, for each way of sending.</summary>
/// <param name="Universes">Art-Net and sACN.</param>
internal sealed record FrameRates(double Tcp, double Ddp, double Universes);

/// <summary>
/// All that the tool assumes of real boards. The figures for an ESP32 without PSRAM come from the linked image in an
/// emulator, whose times are a model's; the others are reckoned from them. None was measured on a board.
/// </summary>
internal static class BoardFigures
{
    /// <summary>What the firmware keeps back for its tables, sockets and queues, and for Wi-Fi.</summary>
    public const int SpareBytes = 31 * Kibibyte;

    /// <summary>The device's own picture goes to the RTC's memory, and costs nothing, if its size is within these.</summary>
    public const int LeastRtcBytes = 3 * Kibibyte, MostRtcBytes = 6 * Kibibyte;

    /// <summary>What nanoCLR leaves of PSRAM for native code, which holds the frame there.</summary>
    public const int PsramBytes = 256 * Kibibyte;

    private const int Kibibyte = 1024;

    /// <summary>With an rgb12 stream, on a link of 20 Mbit/s.</summary>
    public static (int Pixels, FrameRates Rates) SmallWall { get; } = (64 * 64, new(Tcp: 275, Ddp: 190, Universes: 140));

    /// <inheritdoc cref="SmallWall"/>
    public static (int Pixels, FrameRates Rates) LargeWall { get; } = (128 * 64, new(Tcp: 140, Ddp: 60, Universes: 50));

    /// <summary>The internal RAM that is free when the device starts, with Wi-Fi up.</summary>
    public static int InternalBytes(Chip chip, bool psram) => (chip, psram) switch
    {
        (Chip.Esp32, false) => 111_000,
        (Chip.Esp32, true) => 190_000,
        (_, false) => 128_000,
        (_, true) => 207_000,
    };

    /// <summary>Null for a board that is sold both with and without.</summary>
    public static bool? HasPsram(string board) => board switch
    {
        "esp32-no-psram" or "esp32-trinity" or "huidu-hd-wf2" => false,
        "tidbyt-gen1" or "tidbyt-gen1-swapped" or "tidbyt-gen2" or "adafruit-matrixportal-s3" or "waveshare-s3-rgb-matrix" => true,
        _ => null,
    };
}
