using Hub75.Config;

namespace Hub75.Runtime.Showing;

/// <summary>A scan buffer from the control API. The display is handed it directly; this keeps everything else off the wall.</summary>
internal sealed class ProbeSource : ContentSource
{
    public override string Name => "probe";

    public bool IsOn { get; set; }

    public override bool IsActive(long now) => IsOn;

    public override long Show(IWall wall, bool afresh, long now) => Never;

    public override void Configure(DeviceConfig config) => IsOn = false;

    public override void OnNewSender() => IsOn = false;
}
