using System.Drawing;
using System.Runtime.CompilerServices;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>A picture, and how long it stays before the next. It is valid until the next is read.</summary>
internal readonly record struct TimedPicture(Picture Picture, TimeSpan Delay);

internal static class FrameSources
{
    /// <summary>Each pass is scaled for the size that the wall has then. A still image is decoded again only for a new size.</summary>
    public static IEnumerable<TimedPicture> FromImage(ImageFile image, Func<Size> wallSize, Fit fit, bool loop)
    {
        Picture? still = null;
        do
        {
            if (image.IsAnimated)
            {
                foreach ((Picture picture, TimeSpan delay) in image.Frames(wallSize(), fit))
                {
                    yield return new TimedPicture(picture, delay);
                }
            }
            else
            {
                still = still?.Size == wallSize() ? still : image.Frames(wallSize(), fit).Single().Picture;
                yield return new TimedPicture(still, Player.KeepAlive);
            }
        }
        while (loop);
    }

    /// <summary>Frames with no header and no timing, one after another.</summary>
    /// <param name="name">What to call the stream in an error.</param>
    public static async IAsyncEnumerable<TimedPicture> FromRaw(
        Stream input, string name, PixelFormat format, Size size, bool loop, [EnumeratorCancellation] CancellationToken cancel = default)
    {
        byte[] frame = new byte[Pixels.ByteCount(format, size.Width * size.Height)];
        for (long frames = 0; ; frames++)
        {
            // A read of standard input cannot be cancelled, only left behind.
            int count = await input.ReadAtLeastAsync(frame, frame.Length, throwOnEndOfStream: false, cancel).AsTask().WaitAsync(cancel);
            if (count == frame.Length)
            {
                yield return new TimedPicture(Picture.From(frame, format, size), TimeSpan.Zero);
            }
            else if (count > 0 || frames == 0)
            {
                string ending = count == 0 ? "is empty" : $"ended {count} bytes into frame {frames + 1}";
                string kind = $"{size.ToText()} {format.ToString().ToLowerInvariant()}";
                throw new CommandException($"{name} {ending}. A frame of {kind} is {frame.Length} bytes; --input-size and --format describe other frames.");
            }
            else if (loop && input.CanSeek)
            {
                input.Position = 0;
                frames = -1;
            }
            else
            {
                yield break;
            }
        }
    }
}
