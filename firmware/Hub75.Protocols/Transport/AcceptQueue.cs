namespace Hub75.Protocols.Transport;

/// <summary>
/// The callers at a listener. While every slot is taken they queue in the TCP stack, where they use no socket. Their
/// time there counts as waiting, so a crowd of silent connections times out together and not a few at a time.
/// </summary>
internal sealed class AcceptQueue
{
    private bool _queueing;

    /// <summary>When the queue formed: the earliest that the next caller can have arrived.</summary>
    public long Since { get; private set; }

    public bool HasPendingConnection(IListener? listener, long now)
    {
        bool calling = listener != null && listener.HasPendingConnection();
        if (calling && !_queueing)
        {
            Since = now;
        }

        _queueing = calling;
        return calling;
    }

    /// <summary>A caller has been served. A queue that moves is no crowd, and those in it may have only just come.</summary>
    public void Moved(long now) => Since = now;
}
