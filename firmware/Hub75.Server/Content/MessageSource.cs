using Hub75.Config;
using Hub75.Protocols.Inputs;
using Hub75.Server.Output;

namespace Hub75.Server.Content;

/// <summary>A message. It hides a stream that is running for a while, and gives way to a new sender. With seconds of its own, it outlasts one that only comes back.</summary>
internal sealed class MessageSource : ContentSource
{
    private const int NoticeMs = 10_000;

    private readonly Stage _stage;
    private readonly Arbiter _arbiter;
    private TextItem? _item;
    private TextScene? _scene;
    private long _endsAt;
    private bool _waitsForFrame;

    public MessageSource(Stage stage, Arbiter arbiter)
    {
        _stage = stage;
        _arbiter = arbiter;
    }

    public override string Name => "message";

    /// <param name="stays">With no seconds of its own, it ends only for a frame that comes once it has had time to be read.</param>
    public void Begin(TextItem item, bool stays, long now)
    {
        _scene = new TextScene(_stage, item, now);
        _item = item;
        _endsAt = now + (item.Seconds > 0 ? item.Seconds * 1000L : _scene.PassMs > NoticeMs ? _scene.PassMs : NoticeMs);
        _waitsForFrame = stays && item.Seconds == 0;
    }

    public void End()
    {
        _item = null;
        _scene = null;
    }

    public override bool IsActive(long now)
    {
        if (_item != null && (_waitsForFrame ? _arbiter.LastFrameAt : now) >= _endsAt)
        {
            End();
        }

        return _item != null;
    }

    public override long Show(Stage stage, bool afresh, long now)
    {
        if (afresh && _scene!.HasShown)
        {
            _scene = new TextScene(_stage, _item!, now);
        }

        long next = _scene!.Show(now, Never);
        return _waitsForFrame || next < _endsAt ? next : _endsAt;
    }

    public override void OnSender(Arrival arrival)
    {
        if (arrival == Arrival.Stranger || (_item != null && _item.Seconds == 0))
        {
            End();
        }
    }
}
