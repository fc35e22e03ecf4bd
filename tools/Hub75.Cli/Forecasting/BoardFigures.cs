using Hub75.Config;

namespace Hub75.Cli.Forecasting;

/// <summary>Frames a second with no loss, for each way of sending.</summary>
/// <param name="Universes">Art-Net and sACN.</param>
internal sealed record FrameRates(double Tcp, double Ddp, double Universes);

/// <summary>What is known of one chip, with PSRAM or without.</summary>
/// <param name="InternalBytes">The internal RAM that is free when the device starts, with Wi-Fi up.</param>
/// <param name="Walls">The walls that were timed, the smallest first: with an rgb12 stream, on a link of 20 Mbit/s.</param>
/// <param name="IsGuess">No image of this kind has run.</param>
internal sealed record BoardKind(int InternalBytes, (int Pixels, FrameRates Rates)[] Walls, bool IsGuess = false);

/// <summary>
/// All that the tool assumes of real boards. The figures come from the linked images in an emulator, whose times are a
/// model's, and the memory is rounded down. None was measured on a board.
/// </summary>
internal static class BoardFigures
{
    /// <summary>What the firmware keeps back for its tables, sockets and queues, and for Wi-Fi.</summary>
    public const int SpareBytes = 33 * Kibibyte;

    /// <summary>The device's own picture goes to the RTC's memory, and costs nothing, if its size is within these.</summary>
    public const int LeastRtcBytes = 3 * Kibibyte, MostRtcBytes = 6 * Kibibyte;

    /// <summary>What nanoCLR leaves of PSRAM for native code, which holds the frame there.</summary>
    public const int PsramBytes = 256 * Kibibyte;

    private const int Kibibyte = 1024;

    public static BoardKind Of(Chip chip, bool psram) => (chip, psram) switch
    {
        (Chip.Esp32, false) => new(114_400, [(64 * 64, new(275, 190, 140)), (128 * 64, new(140, 80, 60))]),

        // The interpreter has no room in IRAM here, and its heap is in the slower PSRAM.
        (Chip.Esp32, true) => new(180_000, [(64 * 64, new(140, 100, 60)), (128 * 64, new(70, 50, 30))], IsGuess: true),
        (_, false) => new(120_700, [(64 * 64, new(270, 190, 140)), (128 * 64, new(135, 75, 60)), (128 * 128, new(85, 48, 30))]),
        (_, true) => new(221_000, [(64 * 64, new(260, 190, 140)), (128 * 64, new(128, 95, 60)), (128 * 128, new(60, 45, 30))]),
    };

    /// <summary>Null for a board that is sold both with and without.</summary>
    public static bool? HasPsram(string board) => board switch
    {
        "esp32-no-psram" or "esp32-trinity" or "huidu-hd-wf2" => false,
        "tidbyt-gen1" or "tidbyt-gen1-swapped" or "tidbyt-gen2" or "adafruit-matrixportal-s3" or "waveshare-s3-rgb-matrix" => true,
        _ => null,
    };
}
