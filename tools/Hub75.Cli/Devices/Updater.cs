using System.Diagnostics;
using System.Text.Json.Nodes;
using Hub75.Interop;

namespace Hub75.Cli.Devices;

/// <summary>Sends new firmware, and follows the device until it has kept it or gone back. Being asked is what shows it that it can be reached.</summary>
/// <param name="watcher">The same device, with a short limit on each request.</param>
internal sealed class Updater(ControlClient sender, ControlClient watcher, TextWriter log)
{
    private const int PercentStep = 10;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    // The whole trial, and then the old firmware's start.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(Shared.TrialSeconds + 90);

    /// <exception cref="CommandException">The device refused the image, or does not run it in the end.</exception>
    public async Task InstallAsync(byte[] image, string version, CancellationToken cancel)
    {
        JsonObject before = await watcher.GetStatusAsync(cancel);
        if (before.At("update") is null)
        {
            throw new CommandException($"The firmware on {sender.Address} takes no updates, so the board needs a cable once. Write the full file with 'hub75 flash'.");
        }

        log.WriteLine($"Sending version {version} to {sender.Address}, which runs {before.Text("version")}.");
        await SendAsync(image, cancel);
        log.WriteLine("The device is restarting, and will keep the new firmware once that has proved itself.");

        JsonObject after = await AwaitOutcomeAsync(cancel);
        if (after.Text("update.state") == "rolledBack" || after.Text("version") != version)
        {
            throw new CommandException($"Version {version} did not start or could not be reached, so {sender.Address} went back to {after.Text("version")}.");
        }
    }

    // The device's own count is what has reached its flash. This computer's buffers may hold much of the file.
    private async Task SendAsync(byte[] image, CancellationToken cancel)
    {
        Task sending = sender.UpdateAsync(image, cancel);
        long shown = 0;
        while (await Task.WhenAny(sending, Task.Delay(Interval, CancellationToken.None)) != sending)
        {
            long percent = ((await TryStatusAsync(cancel)).Value<long>("update.received") ?? 0) * 100 / image.Length;
            if (percent >= shown + PercentStep)
            {
                shown = percent - (percent % PercentStep);
                log.WriteLine($"{shown,3} %");
            }
        }

        await sending;
    }

    private async Task<JsonObject> AwaitOutcomeAsync(CancellationToken cancel)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience;)
        {
            await Task.Delay(Interval, cancel);
            if (await TryStatusAsync(cancel) is { } status && status.Text("update.state") is not ("installing" or "trial"))
            {
                return status;
            }
        }

        throw new CommandException($"{sender.Address} has not come back. If its address has changed, 'hub75 discover' finds it, and 'hub75 status' says which version it runs.");
    }

    // A device that is busy or restarting may give no answer, or refuse one.
    private async Task<JsonObject?> TryStatusAsync(CancellationToken cancel)
    {
        try
        {
            return await watcher.GetStatusAsync(cancel);
        }
        catch (Exception e) when (e is NoAnswerException or CommandException)
        {
            return null;
        }
    }
}
