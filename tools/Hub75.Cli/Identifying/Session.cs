using System.Text;
using Hub75.Identify.Questions;
using Hub75.Identify.Solving;

namespace Hub75.Cli.Identifying;

/// <summary>All that the page shows.</summary>
/// <param name="Step">Grows with each change. A request that names another is stale, such as a second click, and is ignored.</param>
/// <param name="Trouble">Why the device is not showing the probe, or the last thing asked for failed.</param>
internal sealed record View(
    int Step, int Answered, Question? Question, Solution? Solution, string? Path, string? BackupPath, bool IsStored, bool IsOver, string? Trouble);

/// <summary>One run of identify on one device: the interview, the probe on the wall while a page is open, and the result.</summary>
internal sealed class Session(ConfigEditor editor, Solver solver, TrialDevice device, ResultFiles files, TextWriter log) : IDisposable
{
    private readonly Interview<Solution> _interview = new(solver.SolveAsync);
    private readonly SemaphoreSlim _lock = new(1);
    private readonly CancellationTokenSource _closing = new();
    private readonly TaskCompletionSource _over = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _step;
    private int _openPages;
    private string? _path;
    private string? _backupPath;
    private bool _isStored;
    private string? _trouble;

    /// <summary>Ends when the user has said what to do with the result.</summary>
    public Task Over => _over.Task;

    public View View => new(_step, _interview.Answered, _interview.Question, _interview.Result, _path, _backupPath, _isStored, Over.IsCompleted, _trouble);

    public Task StartAsync() => _interview.StartAsync();

    public Task<View> PageOpenedAsync() => LockedAsync(() =>
    {
        _openPages++;
        return ShowAsync();
    });

    /// <summary>Gives the device back if no page is left. The answers are kept, since a phone closes a page whenever it sleeps.</summary>
    public Task<View> PageClosedAsync() => LockedAsync(async () =>
    {
        if (--_openPages == 0 && device.IsOnTrial)
        {
            await device.RestoreAsync(_closing.Token);
            log.WriteLine("The page was closed, so the device is back on its stored config. Open it again to go on, or press Ctrl+C.");
        }
    });

    /// <summary>Keeps the trial from lapsing, and puts the probe back if the device has lost it.</summary>
    public Task<View> KeepAliveAsync() => LockedAsync(ShowAsync, keepsTrouble: _interview.Result is not null);

    /// <summary>Null if that is no answer to the question.</summary>
    public async Task<View?> AnswerAsync(int step, int[] answer)
    {
        bool isAnswer = true;
        View view = await LockedAsync(async () =>
        {
            if (step == _step && (isAnswer = await _interview.AnswerAsync(answer)))
            {
                _step++;
                await ShowAsync();
                WriteResult();
            }
        });
        return isAnswer ? view : null;
    }

    public Task<View> UndoAsync(int step) => LockedAsync(async () =>
    {
        if (step == _step && !Over.IsCompleted)
        {
            DeleteResult();
            _step++;
            await _interview.UndoAsync();
            await ShowAsync();
        }
    });

    public Task<View> ShowAgainAsync() => LockedAsync(() =>
    {
        device.Invalidate();
        return ShowAsync();
    });

    public Task<View> FinishAsync(bool store) => LockedAsync(async () =>
    {
        if (_interview.Result is not { } solution || Over.IsCompleted)
        {
            return;
        }

        if (store)
        {
            _backupPath ??= files.WriteBackup(editor.Text);
            await device.StoreAsync(solution.Config, _closing.Token);
            _isStored = true;
        }

        _step++;
        _over.SetResult();
    });

    /// <summary>Abandons any request to the device, and gives it back. Nothing is sent to it afterwards.</summary>
    public async Task CloseAsync()
    {
        await _closing.CancelAsync();
        await _lock.WaitAsync();
        try
        {
            await device.RestoreAsync(CancellationToken.None);
        }
        finally
        {
            _lock.Release();
        }
    }

    public void Dispose()
    {
        _lock.Dispose();
        _closing.Dispose();
    }

    private Task ShowAsync()
    {
        if (_interview.Question?.Probe is { } probe && _openPages > 0)
        {
            return device.ShowAsync(probe, _closing.Token);
        }

        // While there is no probe, the user may be switching the panel off to see to its wires.
        device.Invalidate();
        return Task.CompletedTask;
    }

    private void WriteResult()
    {
        if (_interview.Result is { } solution)
        {
            _path = files.WriteConfig(Encoding.UTF8.GetBytes(solution.Config));
            log.WriteLine($"The config is in {_path}");
        }
    }

    private void DeleteResult()
    {
        if (_interview.Result is { } solution && _path is not null && ResultFiles.DeleteIfUnchanged(_path, Encoding.UTF8.GetBytes(solution.Config)))
        {
            log.WriteLine($"The last answer was undone, so {_path} is removed.");
        }

        _path = null;
    }

    private async Task<View> LockedAsync(Func<Task> change, bool keepsTrouble = false)
    {
        await _lock.WaitAsync();
        try
        {
            _trouble = keepsTrouble ? _trouble : null;
            await (_closing.IsCancellationRequested ? Task.CompletedTask : change());
            return View;
        }
        catch (Exception e) when (e is CommandException or IOException or UnauthorizedAccessException or OperationCanceledException)
        {
            _trouble = e.Message;
            return View;
        }
        finally
        {
            _lock.Release();
        }
    }
}
