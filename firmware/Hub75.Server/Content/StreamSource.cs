using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Inputs;
using Hub75.Server.Output;

namespace Hub75.Server.Content;

/// <summary>The senders' frames. The last one stays, unless the config wants something else once they have stopped.</summary>
internal sealed class StreamSource : ContentSource, IFrameSink
{
    private readonly Screen _screen;
    private readonly Stage _stage;
    private long _idleMs = Never;
    private bool _holds;
    private bool _hasExpired;

    public StreamSource(Screen screen, Stage stage)
    {
        _screen = screen;
        _stage = stage;
        Arbiter = new Arbiter(this);
    }

    public readonly Arbiter Arbiter;

    public override string Name => "frames";

    public int PixelCount => _stage.Width * _stage.Height;

    public bool IsBusy => _stage.IsBusy;

    public bool HasHadFrames { get; set; }

    /// <summary>Frames have come, and then none for the config's idleSeconds; and the config does not hold the last.</summary>
    public bool HasExpired(long now) => HasHadFrames && !_holds && now - Arbiter.LastFrameAt >= _idleMs;

    /// <summary>Keeps the last frame on the wall, whatever the config says, until frames have come and stopped again.</summary>
    public void Hold() => _holds = true;

    public override bool IsActive(long now)
    {
        // None of a frame that has left the wall may return under a sender that covers only part of it.
        bool expired = HasExpired(now);
        if (expired && !_hasExpired)
        {
            _stage.Step(FrameStep.Forget);
        }

        // The display keeps a picture while the next is written over its frame.
        _hasExpired = expired;
        return HasHadFrames && !expired && (_screen.Current == this || _stage.Step(FrameStep.AskIfSent));
    }

    public override long Show(Stage stage, bool afresh, long now)
    {
        if (afresh)
        {
            stage.ShowFrame(true);
        }

        return _holds || _idleMs == Never ? Never : Arbiter.LastFrameAt + _idleMs;
    }

    public override void Configure(DeviceConfig config)
    {
        Arbiter.SinkMayBeBusy = config.Panel.Driver.Spwm != null;
        Arbiter.IsBehind = false;
    }

    /// <param name="givesWay">The last frame goes after the idle time even if the config holds it.</param>
    public void SetIdleTime(InputsConfig inputs, bool givesWay)
    {
        _idleMs = inputs.WhenIdle == IdleAction.Hold && !givesWay ? Never : inputs.IdleSeconds * 1000L;
        _holds = false;
    }

    public bool Step(FrameStep step) => _stage.Step(step);

    public int Write(PixelFormat format, int to, byte[] bytes, int from, int count) => Native.WriteStream(_stage.Unit, (int)format, to, bytes, from, count);

    public bool Show(Arrival arrival)
    {
        if (arrival == Arrival.Next && _screen.Current == this && !_holds)
        {
            return _stage.ShowFrame(true);
        }

        HasHadFrames = true;
        _holds = false;
        bool isShown = _screen.OfferFrame(arrival, Arbiter.LastFrameAt);
        _stage.Step(FrameStep.EndPacking);
        return isShown;
    }
}
