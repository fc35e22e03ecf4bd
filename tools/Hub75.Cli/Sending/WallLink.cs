using System.Diagnostics;
using System.Drawing;
using Hub75.Cli.Devices;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>Keeps a route open. It asks the device anew each time, since a new config is one reason to lose it.</summary>
/// <param name="firstTimeout">How long to try before the first frame has gone.</param>
/// <param name="timeout">How long to try after that.</param>
internal sealed class WallLink(Route route, TimeSpan firstTimeout, TimeSpan timeout, TextWriter log) : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private IOutput? _output;
    private bool _hasSent;

    /// <summary>The wall's size, as it was last learnt.</summary>
    public Size Size { get; private set; }

    public Task ConnectAsync(CancellationToken cancel) => RetryAsync(_ => Task.FromResult(true), cancel);

    public async Task SendAsync(Picture picture, Fit fit, CancellationToken cancel) => _hasSent = await RetryAsync(
        async output =>
        {
            await output.SendAsync(picture.FitTo(output.Size, fit), cancel);
            return true;
        },
        cancel);

    public override string? ToString() => _output?.ToString();

    public void Dispose()
    {
        _output?.Dispose();
        _output = null;
    }

    private async Task<T> RetryAsync<T>(Func<IOutput, Task<T>> step, CancellationToken cancel)
    {
        Stopwatch? lost = null;
        bool hasChanged = _output?.IsOutdated == true;
        if (hasChanged)
        {
            Dispose();
        }

        while (true)
        {
            try
            {
                _output ??= await route.OpenAsync(log, cancel);
                Size = _output.Size;
                T result = await step(_output);
                if (hasChanged || (lost is not null && _hasSent))
                {
                    log.WriteLine($"{(hasChanged ? "The wall has changed" : "Reconnected")}: {_output}.");
                }

                return result;
            }
            catch (NoAnswerException e) when ((lost?.Elapsed ?? TimeSpan.Zero) < (_hasSent ? timeout : firstTimeout))
            {
                if (lost is null)
                {
                    log.WriteLine($"warning: {e.Message} Trying again.");
                    lost = Stopwatch.StartNew();
                }

                Dispose();
                await Task.Delay(Pause, cancel);
            }
        }
    }
}
