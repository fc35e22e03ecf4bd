using Hub75.Drawing;

namespace Hub75.Server.Patterns;

/// <summary>Four solid colours for 2 s each, every row in red, green and blue for 0.5 s each, 1 s of dark, and again.</summary>
internal sealed class TestRoutine
{
    private const int Solids = 4;
    private const int SolidMs = 2000;
    private const int RowColors = 3;
    private const int RowMs = 500;
    private const int PauseMs = 1000;

    private readonly int _rows;
    private long _startedAt;
    private int _step = -1;

    public TestRoutine(int rows)
    {
        _rows = rows;
    }

    /// <summary>Every step begins at a multiple of the shortest.</summary>
    public long NextStepAt { get; private set; }

    private int PauseStep => Solids + (_rows * RowColors);

    /// <summary>Starts, or moves to the step that is due, so that lateness never adds up. True if it is a new one.</summary>
    public bool Advance(long now)
    {
        const int RowsStart = Solids * SolidMs;
        _startedAt = _step < 0 ? now : _startedAt;
        int pauseStart = RowsStart + (_rows * RowColors * RowMs);
        int time = (int)((now - _startedAt) % (pauseStart + PauseMs));
        int due = time < RowsStart ? time / SolidMs : time < pauseStart ? Solids + ((time - RowsStart) / RowMs) : PauseStep;
        NextStepAt = now + RowMs - (time % RowMs);
        bool moved = due != _step;
        _step = due;
        return moved;
    }

    /// <summary>Draws the current step on a black canvas, and says what it is.</summary>
    public string Draw(Frame canvas)
    {
        if (_step < Solids)
        {
            canvas.Fill(0, 0, canvas.Width, canvas.Height, Colors.Primary(_step));
            return "Test routine: full screen " + Colors.PrimaryName(_step);
        }

        if (_step == PauseStep)
        {
            return "Test routine: complete, repeating in 1 s";
        }

        int row = (_step - Solids) / RowColors;
        int color = (_step - Solids) % RowColors;
        canvas.Fill(0, row, canvas.Width, 1, Colors.Primary(color));
        return "Test routine: row " + row.ToString() + " " + Colors.PrimaryName(color);
    }
}
