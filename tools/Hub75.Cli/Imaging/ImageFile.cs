using System.Drawing;
using SkiaSharp;

namespace Hub75.Cli.Imaging;

/// <summary>A still or animated image, as a viewer would show it on black.</summary>
internal sealed class ImageFile : IDisposable
{
    public const int MaxPixels = 8192 * 8192;
    public const int MaxSide = 32_768;
    public const int MaxFrames = 20_000;
    public const int MaxMebibytes = 256;

    // As in browsers, for which animations are made: a delay of 10 ms or less means a tenth of a second.
    private const int ShortestDelayMs = 11;
    private const int UnsetDelayMs = 100;

    private readonly string _path;
    private readonly Stream _file;
    private readonly SKCodec _codec;
    private readonly SKCodecFrameInfo[] _frames;
    private readonly SKEncodedOrigin _orientation;

    private ImageFile(string path, Stream file)
    {
        ImageStructure structure = CheckStructure(path, file);
        (_path, _file, _codec) = (path, file, CreateCodec(path, file));
        (_frames, _orientation) = (_codec.FrameInfo, structure.Orientation ?? _codec.EncodedOrigin);
        Warning = structure.IsAnimatedPng && !IsAnimated
            ? $"{path} is an animated PNG, of which only the first picture is shown. To play it all, convert it to a GIF or a WebP: ffmpeg -i FILE.png FILE.gif"
            : null;
    }

    /// <summary>What of the file is not shown, if anything.</summary>
    public string? Warning { get; }

    public bool IsAnimated => _frames.Length > 1;

    /// <summary>The first frame of a file, at the given size.</summary>
    /// <exception cref="CommandException">The file is missing, damaged, too large or no image.</exception>
    public static Picture Load(string path, Size size, Fit fit = Fit.Contain)
    {
        using ImageFile image = Open(path);
        return image.Frames(size, fit).First().Picture;
    }

    /// <inheritdoc cref="Load" path="/exception"/>
    public static ImageFile Open(string path) => Open(InputFile.OpenOrStandardInput(path), path == InputFile.StandardInput ? InputFile.NameOf(path) : path);

    /// <summary>Takes over a stream, which need not be able to seek.</summary>
    /// <inheritdoc cref="Load" path="/exception"/>
    public static ImageFile Open(Stream source, string name)
    {
        Stream file = Seekable(source);
        try
        {
            return FileKind.Of(file, name) is { Use: not FileUse.Image } kind ? throw Refusal(name, kind) : new ImageFile(name, file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Why a kind of file cannot be shown, and what to do.</summary>
    public static CommandException Refusal(string name, FileKind kind) => new($"{name} is {kind.Name}" + kind.Use switch
    {
        FileUse.Video => ". 'hub75 send FILE' plays one when it is named as a file, and 'ffmpeg -i FILE -frames:v 1 frame.png' takes an image from it.",
        FileUse.Config => ", not an image. A config goes after --config, or to a device with 'hub75 config set'.",
        _ => ", which hub75 does not read. Save or export it as a PNG or a JPEG.",
    });

    /// <summary>Decodes one frame at a time, so a long animation takes no more memory than a short one.</summary>
    public IEnumerable<(Picture Picture, TimeSpan Delay)> Frames(Size size, Fit fit)
    {
        var layout = new SKImageInfo(_codec.Info.Width, _codec.Info.Height, SKColorType.Rgba8888, SKAlphaType.Premul, ColorProfile.Target(_codec));
        using SKBitmap canvas = Allocate(layout);
        int onCanvas = -1;
        for (int index = 0; index < Math.Max(_frames.Length, 1); index++)
        {
            SKCodecFrameInfo frame = IsAnimated ? _frames[index] : new SKCodecFrameInfo { RequiredFrame = -1 };
            using SKBitmap? scratch = frame.DisposalMethod == SKCodecAnimationDisposalMethod.RestorePrevious ? Allocate(layout) : null;
            if (scratch is not null)
            {
                canvas.GetPixelSpan().CopyTo(scratch.GetPixelSpan());
            }

            SKBitmap target = scratch ?? canvas;
            SKCodecResult result = _codec.GetPixels(layout, target.GetPixels(), new SKCodecOptions(index, frame.RequiredFrame < 0 ? -1 : onCanvas));
            if (result != SKCodecResult.Success)
            {
                throw Unreadable(_path, result);
            }

            if (layout.ColorSpace is not null && _codec.Info.AlphaType != SKAlphaType.Opaque)
            {
                BlackenTransparent(target);
            }

            onCanvas = scratch is null ? index : onCanvas;
            var pixels = new PixelView(target.GetPixelSpan(), new Size(layout.Width, layout.Height), layout.BytesPerPixel);
            Picture picture = Scaler.Scale(pixels.Upright(_orientation), size, fit);
            yield return (picture, TimeSpan.FromMilliseconds(frame.Duration < ShortestDelayMs ? UnsetDelayMs : frame.Duration));
        }
    }

    public void Dispose()
    {
        _codec.Dispose();
        _file.Dispose();
    }

    /// <summary>When Skia converts the colours of a file that has a colour key, it leaves the key's colour under an alpha of 0.</summary>
    private static void BlackenTransparent(SKBitmap picture)
    {
        const int Alpha = 3;
        Span<byte> pixels = picture.GetPixelSpan();
        for (int at = 0; at < pixels.Length; at += Alpha + 1)
        {
            if (pixels[at + Alpha] == 0)
            {
                pixels.Slice(at, Alpha).Clear();
            }
        }
    }

    private static Stream Seekable(Stream file)
    {
        if (file.CanSeek)
        {
            return file;
        }

        using (file)
        {
            var copy = new MemoryStream();
            byte[] block = new byte[65_536];
            while (copy.Length <= MaxMebibytes << 20 && file.Read(block) is var count and > 0)
            {
                copy.Write(block, 0, count);
            }

            copy.Position = 0;
            return copy;
        }
    }

    private static ImageStructure CheckStructure(string path, Stream file)
    {
        if (file.Length is 0 or > MaxMebibytes << 20)
        {
            throw new CommandException(file.Length == 0 ? $"{path} is empty." : $"{path} is larger than {MaxMebibytes} MiB, the limit for an image.");
        }

        try
        {
            return ImageStructure.Read(file, MaxFrames) is { Frames: <= MaxFrames } structure
                ? structure
                : throw new CommandException($"{path} has more than {MaxFrames} frames, the limit for an animation. Convert it to a video.");
        }
        catch (EndOfStreamException)
        {
            throw Unreadable(path, SKCodecResult.IncompleteInput);
        }
    }

    private static SKCodec CreateCodec(string path, Stream file)
    {
        // Skia calls any file truncated that is too short for it to tell the format.
        bool isTiny = file.Length < SKCodec.MinBufferedBytesNeeded;
        SKCodec codec = SKCodec.Create(file, out SKCodecResult result) ?? throw Unreadable(path, isTiny ? SKCodecResult.Unimplemented : result);
        (int width, int height) = (codec.Info.Width, codec.Info.Height);
        if (Math.Max(width, height) > MaxSide || (long)width * height > MaxPixels)
        {
            codec.Dispose();
            throw new CommandException($"{path} is {width}x{height}. The limit is {MaxPixels / 1_000_000} megapixels (8192x8192), and {MaxSide} pixels a side.");
        }

        return codec;
    }

    private SKBitmap Allocate(SKImageInfo layout)
    {
        var bitmap = new SKBitmap();
        if (bitmap.TryAllocPixels(layout, SKBitmapAllocFlags.ZeroPixels))
        {
            return bitmap;
        }

        bitmap.Dispose();
        throw new CommandException($"There is not enough memory for {_path}, which needs {layout.BytesSize64 >> 20} MiB. Scale it down first.");
    }

    private static CommandException Unreadable(string path, SKCodecResult result) => new(result switch
    {
        SKCodecResult.IncompleteInput => $"{path} is truncated or damaged: part of the image is missing.",
        SKCodecResult.Unimplemented => $"{path} is not a PNG, JPEG, GIF, WebP, BMP or ICO image. If it holds raw frames, add --format.",
        _ => $"{path} is damaged, or of a kind that cannot be decoded.",
    });
}
