using Hub75.Protocols.Inputs;
using Hub75.Server.Output;
using Hub75.Server.Patterns;

namespace Hub75.Server.Content;

internal delegate void Logger(string message);

/// <summary>A test pattern that was asked for. It hides the stream that was running at the time, and gives way to a new sender.</summary>
internal sealed class PatternSource : ContentSource
{
    public const string None = "none";
    public const string Routine = "test";

    private readonly Logger _log;
    private string? _pattern;
    private TestRoutine? _routine;
    private bool _isNew;

    public PatternSource(Logger log)
    {
        _log = log;
    }

    public override string Name => "pattern";

    public override string Pattern => _pattern ?? None;

    public static string[] Names() => (None + " " + Routine + " " + StillPatterns.Names).Split(' ');

    /// <param name="name">One of <see cref="Names"/>.</param>
    public void Choose(string name)
    {
        _pattern = name == None ? null : name;
        _routine = null;
        _isNew = true;
    }

    public override bool IsActive(long now) => _pattern != null;

    public override long Show(Stage stage, bool afresh, long now)
    {
        afresh |= _isNew;
        _isNew = false;
        if (_routine == null && _pattern != Routine)
        {
            if (afresh)
            {
                StillPatterns.Draw(_pattern!, stage.BeginPicture());
                stage.ShowPicture();
            }

            return Never;
        }

        _routine ??= new TestRoutine(stage.Height);
        if (_routine.Advance(now) || afresh)
        {
            string progress = _routine.Draw(stage.BeginPicture());
            stage.ShowPicture();
            _log(progress);
        }

        return _routine.NextStepAt;
    }

    public override void OnSender(Arrival arrival) => Choose(None);
}
