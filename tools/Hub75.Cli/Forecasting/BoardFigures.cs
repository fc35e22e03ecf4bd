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
    /// <summary>What the firmware leaves free for packets, sockets and files.</summary>
    public const int NetworkSpareBytes = 32 * Kibibyte;

    /// <summary>One rgb24 frame, and the overlay of four bits on which the device draws.</summary>
    public const double FrameBytesForPixel = 3.5;

    /// <summary>The packer's tables: so much for any wall, and so much more for each clock of its chain.</summary>
    public const int TableBytes = 3400, TableBytesForClock = 12;

    /// <summary>What nanoCLR leaves of PSRAM for native code, which holds the frame there.</summary>
    public const int PsramBytes = 256 * Kibibyte;

    private const int Kibibyte = 1024;

    /// <summary>With an rgb12 stream.</summary>
    public static (int Pixels, FrameRates Rates) SmallWall { get; } = (64 * 64, new(Tcp: 96, Ddp: 23, Universes: 8));

    /// <inheritdoc cref="SmallWall"/>
    public static (int Pixels, FrameRates Rates) LargeWall { get; } = (128 * 64, new(Tcp: 90, Ddp: 11, Universes: 4));

    /// <summary>The internal RAM that is free when the display starts, with Wi-Fi up.</summary>
    public static int InternalBytes(Chip chip, bool psram) => Kibibyte * (chip, psram) switch
    {
        (Chip.Esp32, false) => 94,
        (Chip.Esp32, true) => 171,
        (_, false) => 124,
        (_, true) => 201,
    };

    /// <summary>Null for a board that is sold both with and without.</summary>
    public static bool? HasPsram(string board) => board switch
    {
        "esp32-no-psram" or "esp32-trinity" or "huidu-hd-wf2" => false,
        "tidbyt-gen1" or "tidbyt-gen1-swapped" or "tidbyt-gen2" or "adafruit-matrixportal-s3" or "waveshare-s3-rgb-matrix" => true,
        _ => null,
    };
}
