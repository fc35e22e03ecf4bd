using Hub75.Config;
using Hub75.Server.Output;
using Hub75.Timing;

namespace Hub75.Cli.Forecasting;

/// <summary>What a config's board will do with its wall, either with PSRAM or without.</summary>
internal sealed class BoardOutcome
{
    private readonly DeviceConfig _config;

    public BoardOutcome(DeviceConfig config, bool psram)
    {
        (_config, Psram) = (config, psram);
        int pictureBytes = WallMemory.PictureBytes(PixelCount);
        int heldBytes = Pixels.ByteCount(PixelFormat.Rgb24, PixelCount) + (pictureBytes is >= BoardFigures.LeastRtcBytes and <= BoardFigures.MostRtcBytes ? 0 : pictureBytes);
        int internalBytes = psram && heldBytes <= BoardFigures.PsramBytes ? 0 : heldBytes;
        DmaBytes = Math.Max(0, BoardFigures.InternalBytes(config.Chip, psram) - BoardFigures.SpareBytes - internalBytes);
        try
        {
            Plan = DisplayPlan.Create(config, DmaBytes);
        }
        catch (DisplayException)
        {
            // The board would fall back to its last good config.
        }
    }

    public bool Psram { get; }

    /// <summary>What is left for DMA once the frame and the network have their share.</summary>
    public int DmaBytes { get; }

    /// <summary>Null if the wall does not start.</summary>
    public DisplayPlan? Plan { get; }

    /// <summary>Null if the wall does not start.</summary>
    public FrameRates? Rates => Plan is null ? null : new(
        Rate(rates => rates.Tcp, 1.0 * Pixels.ByteCount(_config.Network.Stream.Format, PixelCount) / Pixels.ByteCount(PixelFormat.Rgb12, PixelCount)),
        Rate(rates => rates.Ddp),
        Rate(rates => rates.Universes));

    /// <summary>Such as "esp32-devkit without PSRAM".</summary>
    public string Name => $"{_config.Board} {(Psram ? "with" : "without")} PSRAM";

    private int PixelCount => _config.Wall.Width * _config.Wall.Height;

    /// <summary>
    /// A frame's time lies on the line between the two walls that were run. Beyond them the guess is the cautious one: a
    /// smaller wall is no faster, and a larger one is slower in proportion. None is faster than its scan.
    /// </summary>
    /// <param name="weight">The bytes of a pixel, against those of the frames that were timed.</param>
    private double Rate(Func<FrameRates, double> protocol, double weight = 1)
    {
        (int small, int large, double pixels) = (BoardFigures.SmallWall.Pixels, BoardFigures.LargeWall.Pixels, PixelCount * weight);
        double between = Math.Clamp((pixels - small) / (large - small), 0, 1);
        double seconds = double.Lerp(1 / protocol(BoardFigures.SmallWall.Rates), 1 / protocol(BoardFigures.LargeWall.Rates), between) * Math.Max(1, pixels / large);
        return Math.Max(1, Math.Round(Math.Min(1 / seconds, Plan!.Spwm?.FramesPerSecond(Plan.ClockHz) ?? Plan.RefreshHz)));
    }
}
