using System.Drawing;
using System.Net.Sockets;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Sending;

/// <summary>
/// Notices a new config on a device that is fed by DDP, which has no connection to break. The whole status costs a board
/// some frames, so it is fetched seldom, unless DDP's own short query gives another size or no answer.
/// </summary>
internal sealed class ReceiverWatch : IDisposable
{
    private const int QueriesForEachStatus = 15;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource _stop = new();
    private readonly Task[] _watches;

    /// <summary>Starts to watch those that have a control API.</summary>
    public ReceiverWatch(Receiver[] receivers) =>
        _watches = [.. receivers.Where(receiver => receiver.Control is not null).Select(receiver => UntilChangedAsync(receiver, _stop.Token))];

    public bool HasChanged => _watches.Any(watch => watch.IsCompleted);

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private static async Task UntilChangedAsync(Receiver receiver, CancellationToken stop)
    {
        for (int query = 1; ; query++)
        {
            await Task.Delay(Interval, stop);
            try
            {
                Found[] answers = await Discovery.FindAsync([await receiver.Address.ResolveAsync(stop)], Interval, stop);
                bool isSameSize = answers.Any(device => new Size(device.Width ?? 0, device.Height ?? 0) == receiver.Size);
                if ((!isSameSize || query % QueriesForEachStatus == 0) && await Receiver.AskAsync(receiver.Control!, ddp: true, stop) != receiver)
                {
                    return;
                }
            }
            catch (Exception e) when (e is NoAnswerException or SocketException)
            {
                // It may be restarting, and the rest of a wall plays on meanwhile.
            }
            catch (CommandException)
            {
                // It has turned DDP off, say. Opening a new output tells the user.
                return;
            }
        }
    }
}
