using Hub75.Config;
using Hub75.Server.Output;
using Hub75.Timing;

namespace Hub75.Cli.Forecasting;

/// <summary>What a config's board will do with its wall, either with PSRAM or without.</summary>
internal sealed class BoardOutcome
{
    private readonly DeviceConfig _config;
    private readonly BoardKind _kind;

    public BoardOutcome(DeviceConfig config, bool psram)
    {
        (_config, Psram, _kind) = (config, psram, BoardFigures.Of(config.Chip, psram));
        int pictureBytes = WallMemory.PictureBytes(PixelCount);
        int heldBytes = Pixels.ByteCount(PixelFormat.Rgb24, PixelCount) + (pictureBytes is >= BoardFigures.LeastRtcBytes and <= BoardFigures.MostRtcBytes ? 0 : pictureBytes);
        int internalBytes = psram && heldBytes <= BoardFigures.PsramBytes ? 0 : heldBytes;
        DmaBytes = Math.Max(0, _kind.InternalBytes - BoardFigures.SpareBytes - internalBytes);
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

    /// <summary>What of this outcome rests on no run of the image; null if all of it does.</summary>
    public string? Guess => _kind.IsGuess ? "no emulator has run an ESP32 with PSRAM"
        : Plan is not null && PixelCount > _kind.Walls[^1].Pixels ? "no wall this large was timed"
        : null;

    /// <summary>Such as "esp32-devkit without PSRAM".</summary>
    public string Name => $"{_config.Board} {(Psram ? "with" : "without")} PSRAM";

    private int PixelCount => _config.Wall.Width * _config.Wall.Height;

    /// <summary>
    /// A frame's time lies on the line between the two nearest walls that were run. Beyond them the guess is the cautious one: a
    /// smaller wall is no faster, and a larger one is slower in proportion. None is faster than its scan.
    /// </summary>
    /// <param name="weight">The bytes of a pixel, against those of the frames that were timed.</param>
    private double Rate(Func<FrameRates, double> protocol, double weight = 1)
    {
        double pixels = PixelCount * weight;
        int next = Math.Clamp(_kind.Walls.Count(wall => wall.Pixels < pixels), 1, _kind.Walls.Length - 1);
        ((int small, FrameRates fast), (int large, FrameRates slow)) = (_kind.Walls[next - 1], _kind.Walls[next]);
        double between = Math.Clamp((pixels - small) / (large - small), 0, 1);
        double seconds = double.Lerp(1 / protocol(fast), 1 / protocol(slow), between) * Math.Max(1, pixels / large);
        return Math.Max(1, Math.Round(Math.Min(1 / seconds, Plan!.Spwm?.FramesPerSecond(Plan.ClockHz) ?? Plan.RefreshHz)));
    }
}
