using System.Text;
using Hub75.Cli.Devices;
using Hub75.Identify.Questions;

namespace Hub75.Cli.Identifying;

/// <summary>A device that is on loan for probes. Its stored config is not touched, and it can be given back at any moment.</summary>
internal sealed class TrialDevice(ControlClient client)
{
    private Probe? _shown;

    /// <summary>The device may be running something other than its stored config.</summary>
    public bool IsOnTrial { get; private set; }

    /// <summary>
    /// Sends what the device lacks of a probe, which is all of it if the device has restarted or a sender has taken the
    /// wall. Asking also keeps the trial from lapsing.
    /// </summary>
    public async Task ShowAsync(Probe probe, CancellationToken cancel)
    {
        IsOnTrial = true;
        Probe? shown = _shown;
        Invalidate();
        if (shown?.Config != probe.Config || (await client.GetStatusAsync(cancel)).Text("showing") != "probe")
        {
            shown = null;
            await client.PutConfigAsync(Encoding.UTF8.GetBytes(probe.Config), store: false, cancel);
        }

        if (shown != probe)
        {
            await client.ShowProbeAsync(probe.ScanBuffer, cancel);
        }

        _shown = probe;
    }

    /// <summary>Has the next probe start the display anew, and so send the driver's start-up again.</summary>
    public void Invalidate() => _shown = null;

    public async Task StoreAsync(string config, CancellationToken cancel)
    {
        Invalidate();
        await client.PutConfigAsync(Encoding.UTF8.GetBytes(config), store: true, cancel);
        await RestoreAsync(cancel);
    }

    public async Task RestoreAsync(CancellationToken cancel)
    {
        Invalidate();
        if (IsOnTrial)
        {
            await client.ReloadAsync(cancel);
            IsOnTrial = false;
        }
    }
}
