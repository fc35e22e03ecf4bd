using Hub75.Config;
using Hub75.Protocols.Inputs;
using Hub75.Server.Output;

namespace Hub75.Server.Content;

/// <summary>A scan buffer from the control API. The display is handed it directly; this keeps everything else off the wall.</summary>
internal sealed class ProbeSource : ContentSource
{
    public override string Name => "probe";

    public bool IsOn { get; set; }

    public override bool IsActive(long now) => IsOn;

    public override long Show(Stage stage, bool afresh, long now) => Never;

    public override void Configure(DeviceConfig config) => IsOn = false;

    public override void OnSender(Arrival arrival) => IsOn = false;
}
