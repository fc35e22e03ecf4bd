namespace Hub75.Server.Content;

/// <summary>One item while it is on the wall. An item that is interrupted gets a new scene.</summary>
internal abstract class Scene
{
    /// <summary>From <see cref="Show"/>: its time is up, and it has drawn nothing.</summary>
    public const long Over = -1;

    private long _nextAt;

    public bool HasShown => _nextAt != 0;

    /// <summary>Draws what is due. What moves goes on past its end, until it has been seen whole.</summary>
    /// <returns>When to call it again, or <see cref="Over"/>.</returns>
    public long Show(long now, long endsAt) => now < _nextAt ? _nextAt : _nextAt = Draw(now, endsAt);

    public virtual void Close()
    {
    }

    protected abstract long Draw(long now, long endsAt);
}
