using System.Drawing;
using System.Runtime.CompilerServices;
using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>What "hub75 send" plays: an image, a video or raw frames, from a file or from standard input.</summary>
/// <param name="Devices">The options that name the wall, for a command that may be printed.</param>
internal sealed record SendInput(string Path, string Devices, TextWriter Warnings) : IDisposable
{
    private const string StandardInputName = "Standard input";

    private ImageFile? _image;
    private Stream? _raw;

    /// <summary>With a format or a size, the input is raw frames whatever it looks like.</summary>
    public PixelFormat? Format { get; init; }

    /// <inheritdoc cref="Format"/>
    public Size? RawSize { get; init; }

    public Fit Fit { get; init; }

    public bool Loop { get; init; }

    /// <summary>In place of the input's own timing.</summary>
    public TimeSpan? FrameTime { get; init; }

    /// <summary>The least time for a frame that has no timing of its own.</summary>
    public TimeSpan LeastFrameTime { get; init; }

    /// <summary>Opens and checks a file, so that a bad one is refused before the wall is touched.</summary>
    public void Open()
    {
        if (Path == InputFile.StandardInput)
        {
            _raw = Console.IsInputRedirected
                ? Console.OpenStandardInput()
                : throw new CommandException("Standard input is the keyboard. Name a file, or pipe in an image or raw frames: cat photo.png | hub75 send - --to HOST");
            return;
        }

        FileStream file = InputFile.Open(Path);
        if (Format is not null)
        {
            _raw = file;
        }
        else if (file.CanSeek && FileKind.Of(file, Path)?.Use == FileUse.Video)
        {
            file.Dispose();
        }
        else
        {
            OpenImage(file, Path);
        }
    }

    /// <param name="wallSize">The wall's present size.</param>
    public async IAsyncEnumerable<TimedPicture> FramesAsync(Func<Size> wallSize, [EnumeratorCancellation] CancellationToken cancel)
    {
        if (Path == InputFile.StandardInput && Format is null && RawSize is null)
        {
            await RecognizePipeAsync(wallSize(), cancel);
        }

        IAsyncEnumerable<TimedPicture> frames =
            _image is not null ? FrameSources.FromImage(_image, wallSize, Fit, Loop).ToAsyncEnumerable()
            : _raw is not null ? FrameSources.FromRaw(_raw, _raw is FileStream ? Path : StandardInputName, Format ?? PixelFormat.Rgb24, RawSize ?? wallSize(), Loop, cancel)
            : new Ffmpeg(Path, Fit, Loop, isPaced: FrameTime is null).PlayAsync(wallSize(), Devices, cancel);
        await foreach (TimedPicture frame in frames)
        {
            yield return frame with { Delay = FrameTime ?? (_image is null ? LeastFrameTime : frame.Delay) };
        }
    }

    public void Dispose()
    {
        _image?.Dispose();
        _raw?.Dispose();
    }

    private void OpenImage(Stream file, string name)
    {
        _image = ImageFile.Open(file, name);
        if (_image.Warning is { } warning)
        {
            Warnings.WriteLine($"warning: {warning}");
        }
    }

    /// <summary>A pipe holds raw frames, unless it begins as a file does. No more than one frame is waited for.</summary>
    private async Task RecognizePipeAsync(Size size, CancellationToken cancel)
    {
        var pipe = new PeekableStream(_raw!);
        _raw = pipe;

        // A read of standard input cannot be cancelled, only left behind.
        await Task.Run(Recognize, cancel).WaitAsync(cancel);

        void Recognize()
        {
            if (FileKind.Of(pipe.Peek(size.Width * size.Height * Picture.BytesPerPixel)) is { } kind)
            {
                OpenImage(kind.Use == FileUse.Image ? pipe : throw ImageFile.Refusal(StandardInputName, kind), StandardInputName);
            }
        }
    }
}
