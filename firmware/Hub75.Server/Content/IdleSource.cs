using Hub75.Config;
using Hub75.Drawing;
using Hub75.Protocols.Inputs;
using Hub75.Server.Output;
using Hub75.Server.Patterns;

namespace Hub75.Server.Content;

/// <summary>What is left when nothing else is active: the test routine if the config asks, the address until the first frame, or black.</summary>
internal sealed class IdleSource : ContentSource
{
    private readonly StreamSource _stream;
    private readonly PatternSource _routine;
    private Kind _shown;
    private bool _testsAtStart;
    private bool _testsWhenIdle;
    private string? _address;
    private bool _addressChanged;

    public IdleSource(StreamSource stream, Logger log)
    {
        _stream = stream;
        _routine = new PatternSource(log);
    }

    private enum Kind
    {
        Blank,
        Address,
        Routine,
    }

    public override string Name => _shown == Kind.Blank ? "blank" : _shown == Kind.Address ? "address" : _routine.Name;

    public override string Pattern => _shown == Kind.Routine ? PatternSource.Routine : PatternSource.None;

    public bool ShowsAddress { get; set; }

    /// <summary>Null while the network is down.</summary>
    public void FollowAddress(string? address)
    {
        _addressChanged |= address != _address;
        _address = address;
    }

    /// <summary>Ends the test routine until frames have come and stopped again.</summary>
    public void EndRoutine()
    {
        if (_shown == Kind.Routine)
        {
            _testsAtStart = false;
            _stream.Hold();
        }
    }

    public override bool IsActive(long now) => true;

    public override long Show(Stage stage, bool afresh, long now)
    {
        Kind kind = (_stream.HasExpired(now) ? _testsWhenIdle : _testsAtStart) ? Kind.Routine
            : ShowsAddress && !_stream.HasHadFrames ? Kind.Address : Kind.Blank;
        afresh |= kind != _shown || (kind == Kind.Address && _addressChanged);
        _shown = kind;
        _addressChanged = false;
        if (kind == Kind.Routine)
        {
            if (afresh)
            {
                _routine.Choose(PatternSource.Routine);
            }

            return _routine.Show(stage, afresh, now);
        }

        if (afresh)
        {
            Frame canvas = stage.BeginPicture();
            if (kind == Kind.Address)
            {
                AddressPicture.Draw(_address, canvas);
            }

            stage.ShowPicture();
        }

        return Never;
    }

    public override void Configure(DeviceConfig config)
    {
        _testsAtStart = config.Display.TestRoutine;
        _testsWhenIdle = config.Network.Inputs.WhenIdle == IdleAction.Test;
    }

    public override void OnSender(Arrival arrival) => _testsAtStart = false;
}
