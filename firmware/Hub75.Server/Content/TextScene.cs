using System;
using Hub75.Config;
using Hub75.Drawing;
using Hub75.Server.Output;

namespace Hub75.Server.Content;

/// <summary>Text that stands in the middle if all its lines fit, and otherwise scrolls as one line.</summary>
internal sealed class TextScene : Scene
{
    private readonly Stage _stage;
    private readonly TextItem _item;
    private readonly Font _font;
    private readonly long _startedAt;

    // The steps from entering on the right to having left; 0 for text that stands.
    private readonly int _steps;
    private long _passes = -1;

    public TextScene(Stage stage, TextItem item, long now)
    {
        _stage = stage;
        _item = item;
        _startedAt = now;
        int room = stage.Height / item.Scale;
        _font = new Font(item.Font ?? (room >= 10 ? "6x10" : room >= 7 ? "5x7" : "4x6"), item.Scale);
        _steps = TryLines(null) ? 0 : _font.MeasureText(item.Utf8) + stage.Width;
    }

    /// <summary>How long it takes to scroll by once.</summary>
    public long PassMs => _steps * 1000L / _item.Speed;

    protected override long Draw(long now, long endsAt)
    {
        long step = (now - _startedAt) * _item.Speed / 1000;
        long passes = _steps == 0 ? _passes + 1 : step / _steps;
        if (now >= endsAt && passes != _passes)
        {
            return Over;
        }

        _passes = passes;
        Frame picture = _stage.BeginPicture();
        if (_steps == 0)
        {
            TryLines(picture);
        }
        else
        {
            picture.DrawText(_item.Utf8, _font, _stage.Width - 1 - (int)(step % _steps), (_stage.Height - _font.Height) / 2, _item.Color);
        }

        _stage.ShowPicture();
        return _steps == 0 ? endsAt : _startedAt + ((((step + 1) * 1000) + _item.Speed - 1) / _item.Speed);
    }

    // Whether the text can stand. With a picture, it is drawn too.
    private bool TryLines(Frame? picture)
    {
        byte[] text = _item.Utf8;
        int mostLines = _stage.Height < _font.Height ? 1 : _stage.Height / _font.Height;
        if (_font.MeasureText(text) > mostLines * (_stage.Width + (2 * _font.CharWidth)))
        {
            return false;
        }

        int lines = 1;
        foreach (byte next in text)
        {
            lines += next == '\n' ? 1 : 0;
        }

        bool fits = lines <= mostLines;
        for (int start = 0, y = (_stage.Height - (lines * _font.Height)) / 2; fits && start < text.Length; y += _font.Height)
        {
            int end = start;
            while (end < text.Length && text[end] != '\n')
            {
                end++;
            }

            byte[] line = new byte[end - start - (end > start && text[end - 1] == '\r' ? 1 : 0)];
            Array.Copy(text, start, line, 0, line.Length);
            int spare = _stage.Width - _font.MeasureText(line);
            DrawOn(picture, line, spare / 2, y);
            fits = spare >= 0;
            start = end + 1;
        }

        // A few short lines that the wall is too low for may still fit side by side.
        int left = _stage.Width - _font.MeasureText(text);
        if (!fits && left >= 0)
        {
            DrawOn(picture, text, left / 2, (_stage.Height - _font.Height) / 2);
        }

        return fits || left >= 0;
    }

    private void DrawOn(Frame? picture, byte[] text, int x, int y)
    {
        if (picture != null)
        {
            picture.DrawText(text, _font, x, y, _item.Color);
        }
    }
}
