using System.Threading.Channels;

namespace Hub75.Identify.Questions;

/// <summary>Puts a question to a person, and gives the answer.</summary>
public delegate Task<int[]> Ask(Question question);

/// <summary>
/// Steps through a procedure that asks questions, one answer at a time. The procedure must depend on nothing but its
/// answers, so that undoing one is running it again with the others. Use it from one thread at a time.
/// </summary>
public sealed class Interview<TResult>(Func<Ask, Task<TResult>> procedure)
    where TResult : class
{
    private readonly List<int[]> _answers = [];
    private Channel<Pending> _asked = Channel.CreateUnbounded<Pending>();
    private Task<TResult>? _run;
    private Pending? _pending;

    /// <summary>Null once there is a result.</summary>
    public Question? Question => _pending?.Question;

    public TResult? Result { get; private set; }

    public int Answered => _answers.Count;

    /// <summary>Runs the procedure up to its first question that has no answer yet.</summary>
    public Task StartAsync()
    {
        var given = new Queue<int[]>(_answers);
        Channel<Pending> asked = _asked = Channel.CreateUnbounded<Pending>();
        _run = procedure(question =>
        {
            if (given.TryDequeue(out int[]? answer))
            {
                return Task.FromResult(answer);
            }

            var pending = new Pending(question, new TaskCompletionSource<int[]>());
            asked.Writer.TryWrite(pending);
            return pending.Answer.Task;
        });
        return AdvanceAsync();
    }

    /// <summary>False, with nothing changed, if that is no answer to the open question.</summary>
    public async Task<bool> AnswerAsync(int[] answer)
    {
        if (_pending?.Question.Accepts(answer) != true)
        {
            return false;
        }

        _answers.Add(answer);
        _pending.Answer.SetResult(answer);
        await AdvanceAsync();
        return true;
    }

    public Task UndoAsync()
    {
        if (_answers.Count > 0)
        {
            _answers.RemoveAt(_answers.Count - 1);
        }

        return StartAsync();
    }

    private async Task AdvanceAsync()
    {
        Task<Pending> next = _asked.Reader.ReadAsync().AsTask();
        bool ended = await Task.WhenAny(next, _run!) == _run;
        _pending = ended ? null : await next;
        Result = ended ? await _run! : null;
    }

    private sealed record Pending(Question Question, TaskCompletionSource<int[]> Answer);
}
