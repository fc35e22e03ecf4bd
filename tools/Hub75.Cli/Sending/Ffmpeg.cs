using System.ComponentModel;
using System.Diagnostics;
using System.Drawing;
using System.Runtime.CompilerServices;
using Hub75.Cli.Devices;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>Plays a video through the ffmpeg that is on PATH, as raw frames of the wall's size.</summary>
/// <param name="isPaced">ffmpeg keeps the video's own timing.</param>
internal sealed class Ffmpeg(string path, Fit fit, bool loop, bool isPaced)
{
    private const string Program = "ffmpeg";

    /// <param name="devices">The --to options, for the command that is printed where ffmpeg is missing.</param>
    public async IAsyncEnumerable<TimedPicture> PlayAsync(Size size, string devices, [EnumeratorCancellation] CancellationToken cancel)
    {
        using Process ffmpeg = Start(size, devices);
        Task<string> lastWords = LastLineAsync(ffmpeg.StandardError);
        try
        {
            byte[] frame = new byte[size.Width * size.Height * Picture.BytesPerPixel];
            bool hasFrames = false;
            while (await ffmpeg.StandardOutput.BaseStream.ReadAtLeastAsync(frame, frame.Length, throwOnEndOfStream: false, cancel) == frame.Length)
            {
                hasFrames = true;
                yield return new TimedPicture(new Picture(size, frame), TimeSpan.Zero);
            }

            // Ctrl+C reaches ffmpeg too, and may end it before this process has heard.
            await ffmpeg.WaitForExitAsync(cancel);
            const int Interrupted = 255;
            if (ffmpeg.ExitCode != Interrupted && (ffmpeg.ExitCode != 0 || !hasFrames))
            {
                throw new CommandException($"ffmpeg could not play {path}: it is damaged, or has no picture that ffmpeg can decode. {Replies.Printable(await lastWords)}".TrimEnd());
            }
        }
        finally
        {
            ffmpeg.Kill();
        }
    }

    // A damaged video has a complaint for each frame, and ffmpeg would stall if they were not read.
    private static async Task<string> LastLineAsync(StreamReader messages)
    {
        string last = "";
        while (await messages.ReadLineAsync() is { } line)
        {
            last = line;
        }

        return last;
    }

    private Process Start(Size size, string devices)
    {
        // "file:" and the list of protocols keep a name such as "http:x", or a playlist in disguise, from reaching the network.
        string[] arguments =
        [
            "-v", "error", "-nostdin", .. isPaced ? ["-re"] : Array.Empty<string>(), "-stream_loop", loop ? "-1" : "0",
            "-protocol_whitelist", "file", "-i", $"file:{Path.GetFullPath(path)}", "-vf", Filters(size), "-f", "rawvideo", "-pix_fmt", "rgb24", "-",
        ];
        try
        {
            return Process.Start(new ProcessStartInfo(Program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (Win32Exception e)
        {
            throw new CommandException(
                $"""
                {path} is a video, which takes ffmpeg to play, and there is none on PATH. Install it (ffmpeg.org) and try again, or run one that is elsewhere:
                  {Program} -v error -re -i {Shell.Quote(path)} -s {size.ToText()} -f rawvideo -pix_fmt rgb24 - | hub75 send - {devices}
                """,
                e);
        }
    }

    /// <summary>Scales by the shape in which the video is meant to be seen (dar), cuts off what is too much, and centres the rest on black.</summary>
    private string Filters(Size size)
    {
        (int w, int h) = (size.Width, size.Height);
        string scaled = fit switch
        {
            Fit.Contain => $"'max(1,round(min({w},{h}*dar)))':'max(1,round(min({h},{w}/dar)))'",
            Fit.Cover => $"'round(max({w},{h}*dar))':'round(max({h},{w}/dar))'",
            Fit.Stretch => $"{w}:{h}",
            _ => "iw:ih",
        };
        return $"scale={scaled}:flags=area,format=rgb24,crop='min(iw,{w})':'min(ih,{h})',pad={w}:{h}:(ow-iw)/2:(oh-ih)/2";
    }
}
