using Hub75.Config;
using Hub75.Protocols.Inputs;

namespace Hub75.Runtime.Showing;

/// <summary>The senders' frames. The last one stays, unless the config wants something else once they have stopped.</summary>
internal sealed class StreamSource : ContentSource, IFrameSink
{
    private readonly Screen _screen;
    private readonly IWall _wall;
    private readonly ISenderFrame _frame;
    private long _idleMs = Never;
    private bool _holds;
    private bool _hasExpired;

    public StreamSource(Screen screen, IWall wall)
    {
        _screen = screen;
        _wall = wall;
        _frame = wall.Frame;
        Arbiter = new Arbiter(this);
    }

    public Arbiter Arbiter { get; }

    public override string Name => "frames";

    public int PixelCount => _wall.Width * _wall.Height;

    public bool IsBusy => _wall.IsBusy;

    public byte[] Target => _frame.Target;

    public bool HasHadFrames { get; set; }

    /// <summary>Frames have come, and then none for the config's idleSeconds; and the config does not hold the last.</summary>
    public bool HasExpired(long now) => HasHadFrames && !_holds && now - Arbiter.LastFrameAt >= _idleMs;

    /// <summary>Keeps the last frame on the wall, whatever the config says, until frames have come and stopped again.</summary>
    public void Hold() => _holds = true;

    public override bool IsActive(long now)
    {
        bool expired = HasExpired(now);
        if (expired && !_hasExpired)
        {
            Arbiter.ForgetFrame();
        }

        // The display keeps a picture while the next is written over its frame.
        _hasExpired = expired;
        return !expired && (_frame.IsWhole || _screen.Current == this);
    }

    public override long Show(IWall wall, bool afresh, long now)
    {
        if (afresh)
        {
            wall.ShowFrame();
        }

        return _holds || _idleMs == Never ? Never : Arbiter.LastFrameAt + _idleMs;
    }

    public override void Configure(DeviceConfig config)
    {
        SetIdleTime(config.Network.Inputs, false);
        Arbiter.SinkMayBeBusy = config.Panel.Driver.Spwm != null;
    }

    /// <param name="givesWay">The last frame goes after the idle time even if the config holds it.</param>
    public void SetIdleTime(InputsConfig inputs, bool givesWay)
    {
        _idleMs = inputs.WhenIdle == IdleAction.Hold && !givesWay ? Never : inputs.IdleSeconds * 1000L;
        _holds = false;
    }

    public void BeginWrite(PixelFormat format)
    {
        if (Arbiter.IsBehind)
        {
            Arbiter.Overtake();
        }

        _frame.BeginWrite(format);
    }

    public bool PrepareForRgb24() => _frame.PrepareForRgb24();

    public void Write(int to, byte[] bytes, int from, int count) => _frame.Write(to, bytes, from, count);

    public void Erase()
    {
        if (Arbiter.IsBehind)
        {
            Arbiter.Overtake();
        }

        _frame.Erase();
    }

    public bool Show(bool first)
    {
        _frame.Complete();
        if (_screen.Current == this && !_holds && !first)
        {
            _wall.ShowFrame();
            return true;
        }

        HasHadFrames = true;
        _holds = false;
        return _screen.OfferFrame(first, Arbiter.LastFrameAt);
    }
}
