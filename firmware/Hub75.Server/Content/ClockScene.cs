using Hub75.Config;
using Hub75.Drawing;
using Hub75.Server.Output;

namespace Hub75.Server.Content;

/// <summary>Hours and minutes, as large as fits; dashes while the time is not known.</summary>
internal sealed class ClockScene : Scene
{
    private const int Cells = 5;
    private const int LookMs = 500;

    private readonly Wall _wall;
    private readonly ClockItem _item;
    private readonly OwnContent _content;
    private readonly Font _font;
    private int _shown = int.MinValue;

    public ClockScene(Wall wall, ClockItem item, OwnContent content)
    {
        _wall = wall;
        _item = item;
        _content = content;
        _font = item.Font != null || item.Scale > 1 ? new Font(item.Font ?? "6x10", item.Scale) : LargestFont(wall);
    }

    protected override long Draw(long now, long endsAt)
    {
        if (now >= endsAt)
        {
            return Over;
        }

        int minute = _content.MinuteOfDay();
        if (minute != _shown)
        {
            _shown = minute;
            string text = Format(minute, _item.HasTwelveHours);
            _wall.ClearPicture().DrawText(text, _font, (_wall.Width - (text.Length * _font.CharWidth)) / 2, (_wall.Height - _font.Height) / 2, _item.Color);
            _wall.ShowPicture();
        }

        return now + LookMs < endsAt ? now + LookMs : endsAt;
    }

    public static string Format(int minute, bool twelveHours) => minute < 0
        ? "--:--"
        : (twelveHours ? ((((minute / 60) + 11) % 12) + 1).ToString() : TwoDigits(minute / 60)) + ":" + TwoDigits(minute % 60);

    private static string TwoDigits(int number) => (number < 10 ? "0" : string.Empty) + number.ToString();

    // Of two that are as tall, the one with finer pixels.
    private static Font LargestFont(Wall wall)
    {
        Font? best = null;
        foreach (string name in Font.Names())
        {
            var plain = new Font(name);
            int across = wall.Width / (Cells * plain.CharWidth);
            int down = wall.Height / plain.Height;
            int scale = across < down ? across : down;
            best = best == null || plain.Height * scale >= best.Height ? new Font(name, scale < 1 ? 1 : scale > 256 ? 256 : scale) : best;
        }

        return best!;
    }
}
