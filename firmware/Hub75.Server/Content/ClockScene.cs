using Hub75.Config;
using Hub75.Drawing;
using Hub75.Server.Output;

namespace Hub75.Server.Content;

/// <summary>Hours and minutes, as large as fits; dashes while the time is not known.</summary>
internal sealed class ClockScene : Scene
{
    private const int Cells = 5;
    private const int LookMs = 500;

    private readonly Stage _stage;
    private readonly ClockItem _item;
    private readonly LocalClock _clock;
    private readonly Font _font;
    private int _shown = int.MinValue;

    public ClockScene(Stage stage, ClockItem item, LocalClock clock)
    {
        _stage = stage;
        _item = item;
        _clock = clock;
        _font = item.Font != null || item.Scale > 1 ? new Font(item.Font ?? "6x10", item.Scale) : LargestFont(stage);
    }

    protected override long Draw(long now, long endsAt)
    {
        if (now >= endsAt)
        {
            return Over;
        }

        int minute = _clock.MinuteOfDay();
        if (minute != _shown)
        {
            _shown = minute;
            string text = Format(minute, _item.HasTwelveHours);
            _stage.BeginPicture().DrawText(text, _font, (_stage.Width - (text.Length * _font.CharWidth)) / 2, (_stage.Height - _font.Height) / 2, _item.Color);
            _stage.ShowPicture();
        }

        return now + LookMs < endsAt ? now + LookMs : endsAt;
    }

    public static string Format(int minute, bool twelveHours) => minute < 0
        ? "--:--"
        : (twelveHours ? ((((minute / 60) + 11) % 12) + 1).ToString() : TwoDigits(minute / 60)) + ":" + TwoDigits(minute % 60);

    private static string TwoDigits(int number) => (number < 10 ? "0" : string.Empty) + number.ToString();

    // Of two that are as tall, the one with finer pixels.
    private static Font LargestFont(Stage stage)
    {
        Font? best = null;
        foreach (string name in Font.Names())
        {
            var plain = new Font(name);
            int across = stage.Width / (Cells * plain.CharWidth);
            int down = stage.Height / plain.Height;
            int scale = across < down ? across : down;
            best = best == null || plain.Height * scale >= best.Height ? new Font(name, scale < 1 ? 1 : scale > 256 ? 256 : scale) : best;
        }

        return best!;
    }
}
