using System.Drawing;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

internal sealed class TcpOutput(Receiver receiver, bool dither) : IOutput
{
    private readonly TcpFrameSender _sender = new(receiver.Address);

    public Size Size => receiver.Size;

    public Task SendAsync(Picture picture, CancellationToken cancel) => _sender.SendAsync(picture.Encode(receiver.Format, dither), cancel);

    public override string ToString() => $"{Size.ToText()} {receiver.Format.ToString().ToLowerInvariant()} over TCP to {receiver.Address}";

    public void Dispose() => _sender.Dispose();
}
