using System.Drawing;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>A way to a wall. Its text describes it to the user.</summary>
internal interface IOutput : IDisposable
{
    Size Size { get; }

    /// <summary>The wall has changed in a way that sending would not show; open a new output.</summary>
    bool IsOutdated => false;

    /// <summary>Sends a picture of exactly <see cref="Size"/>.</summary>
    /// <exception cref="Devices.NoAnswerException">The wall is lost; open a new output.</exception>
    Task SendAsync(Picture picture, CancellationToken cancel);
}
