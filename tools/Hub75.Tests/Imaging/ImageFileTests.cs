using System.Drawing;
using Hub75.Cli;
using Hub75.Cli.Imaging;
using SkiaSharp;
using static Hub75.Tests.Imaging.SampleFiles;

namespace Hub75.Tests.Imaging;

public sealed class ImageFileTests : IDisposable
{
    private const string Still = "-frames:v 1";
    private const string Interlaced = Still + " -flags +ildct";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_image_of_the_displays_size_passes_through_in_every_fit_mode()
    {
        byte[] pixels = new byte[64 * 32 * 3];
        new Random(1).NextBytes(pixels);
        string path = Save(Png(64, 32, pixels));
        Assert.All(Enum.GetValues<Fit>(), fit => Assert.Equal(pixels, ImageFile.Load(path, new Size(64, 32), fit).Rgb24));
    }

    [Theory]
    [InlineData(1, 0, "80", "FFFFFF000000")]
    [InlineData(4, 0, "3C", "333333CCCCCC")]
    [InlineData(8, 0, "1080", "101010808080")]
    [InlineData(16, 0, "1010C0C0", "101010C0C0C0")]
    [InlineData(8, 4, "FF80C800", "808080000000")]
    [InlineData(16, 2, "FFFF80800000010102020303", "FF8000010203")]
    [InlineData(8, 6, "FF6400330A141EFF", "3314000A141E")]
    [InlineData(16, 6, "FFFF646400003333FFFFFFFFFFFF0000", "331400000000")]
    public void Every_kind_of_png_shows_as_on_a_black_page(byte depth, byte colorType, string row, string expected) =>
        Assert.Equal(expected, TwoPixels(Png(2, 1, depth, colorType, [Convert.FromHexString(row)])));

    [Fact]
    public void A_palette_and_its_transparency_are_applied() =>
        Assert.Equal("0A141E330000", TwoPixels(Png(2, 1, 2, 3, [[0b01_00_0000]], ("PLTE", [255, 0, 0, 10, 20, 30]), ("tRNS", [51]))));

    [Fact]
    public void A_gamma_label_of_2_2_changes_no_value() =>
        Assert.Equal("0102030A80FE", TwoPixels(Png(2, 1, 8, 2, [[1, 2, 3, 10, 128, 254]], ("gAMA", BigEndian(45_455)))));

    // In sRGB, a fifth of the light is 124 and three fifths are 203.
    [Fact]
    public void A_linear_file_is_converted_to_srgb() =>
        Assert.Equal("007CFFCBCBCB", TwoPixels(Png(2, 1, 8, 2, [[0, 51, 255, 153, 153, 153]], ("gAMA", BigEndian(100_000)))));

    // The first pixel has the key's colour, and the second a fifth of the light.
    [Theory]
    [InlineData(8, 2, "FF00FF333333", "00FF000000FF")]
    [InlineData(16, 2, "FFFF0000FFFF333333333333", "FFFF0000FFFF")]
    [InlineData(8, 0, "8033", "0080")]
    [InlineData(16, 0, "80803333", "8080")]
    [InlineData(4, 0, "83", "0008")]
    public void A_colour_key_is_black_whatever_the_gamma(byte depth, byte colorType, string row, string key)
    {
        string Shown(params (string, byte[])[] gamma) => TwoPixels(Png(2, 1, depth, colorType, [Convert.FromHexString(row)], [.. gamma, ("tRNS", Convert.FromHexString(key))]));

        Assert.Equal("000000333333", Shown());
        Assert.Equal("000000333333", Shown(("gAMA", BigEndian(45_455))));
        Assert.Equal("0000007C7C7C", Shown(("gAMA", BigEndian(100_000))));
        Assert.StartsWith("000000", Shown(("gAMA", BigEndian(55_556))));
    }

    [Fact]
    public void A_linear_palette_keeps_its_transparency() => Assert.Equal(
        "7C7C7C330000", TwoPixels(Png(2, 1, 8, 3, [[1, 0]], ("gAMA", BigEndian(100_000)), ("PLTE", [255, 0, 0, 51, 51, 51]), ("tRNS", [51]))));

    // The stored image is "rgb" over "wy."; the EXIF standard says on which side its first row and column belong.
    [Theory]
    [InlineData(1, "rgb", "wy.")]
    [InlineData(2, "bgr", ".yw")]
    [InlineData(3, ".yw", "bgr")]
    [InlineData(4, "wy.", "rgb")]
    [InlineData(5, "rw", "gy", "b.")]
    [InlineData(6, "wr", "yg", ".b")]
    [InlineData(7, ".b", "yg", "wr")]
    [InlineData(8, "b.", "gy", "rw")]
    public void Exif_orientation_is_undone(byte orientation, params string[] expected)
    {
        string[] blocks = [.. new[] { "rgb", "wy." }.SelectMany(row => Enumerable.Repeat(string.Concat(row.Select(name => new string(name, 8))), 8))];
        using var bitmap = SKBitmap.Decode(Png(24, 16, Colors(blocks)));
        using SKData jpeg = bitmap.PeekPixels().Encode(new SKJpegEncoderOptions(100, SKJpegEncoderDownsample.Downsample444, SKJpegEncoderAlphaOption.Ignore));
        byte[] PngWith(byte[] exif) => Png(3, 2, 8, 2, [Colors("rgb"), Colors("wy.")], ("eXIf", exif));
        byte[][] files = [WithExif(jpeg.ToArray(), Exif(orientation)), PngWith(Exif(orientation)), PngWith(Exif(orientation, bigEndian: false))];
        var size = new Size(expected[0].Length, expected.Length);

        Assert.All(files, file => Assert.Equal(Colors(expected), ImageFile.Load(Save(file), size).Rgb24, (a, b) => Math.Abs(a - b) <= 2));
    }

    [Theory]
    [InlineData("")]
    [InlineData("4D4D002AFFFFFFFF")]
    [InlineData("4D4D002A00000008FFFF0112")]
    [InlineData("4D4D002A0000000800010112000300000001FFFF0000")]
    public void Broken_exif_leaves_the_image_as_it_is(string exif) =>
        Assert.Equal("FF00000000FF", TwoPixels(Png(2, 1, 8, 2, [Colors("rb")], ("eXIf", Convert.FromHexString(exif)))));

    [Fact]
    public void A_progressive_jpeg_needs_all_its_scans_and_may_have_data_after_its_end()
    {
        byte[] jpeg = WithExif(ProgressiveJpeg(), [.. Exif(1), 0xFF, 0xD9]);
        Assert.Equal([128], ImageFile.Load(Save([.. jpeg, .. "a phone's video"u8]), new Size(8, 8)).Rgb24.Distinct().Select(value => (int)value));
        Assert.All(Enumerable.Range(2, jpeg.Length - 2), length =>
            Assert.Contains("truncated", Assert.Throws<CommandException>(() => AllFrames(Save(jpeg[..length]))).Message));
    }

    [Fact]
    public void A_damaged_file_is_shown_or_refused_but_never_a_crash()
    {
        var random = new Random(6);
        byte[][] files = [Png(2, 1, 8, 2, [Colors("rb")], ("eXIf", Exif(6))), WithExif(ProgressiveJpeg(), Exif(6)), [.. "RIFF\x14\0\0\0WEBPANMF\x08\0\0\0"u8, .. new byte[8]]];
        for (int round = 0; round < 600; round++)
        {
            byte[] file = [.. files[round % files.Length]];
            file[random.Next(file.Length)] ^= (byte)(1 << random.Next(8));
            Assert.True(Record.Exception(() => AllFrames(Save(file))) is null or CommandException, Convert.ToHexString(file));
        }
    }

    [Fact]
    public void Gif_frames_are_composed_by_their_disposal_methods()
    {
        const int Keep = 1, ToBackground = 2, ToPrevious = 3;
        using var gif = ImageFile.Open(Save(Gif(
            4,
            1,
            new GifFrame(["rrr_"], Disposal: Keep),
            new GifFrame(["g_"], X: 1, Disposal: ToPrevious),
            new GifFrame(["w"], X: 3, Disposal: ToPrevious),
            new GifFrame(["b"], X: 0, Disposal: ToBackground),
            new GifFrame(["y"], X: 2, Disposal: Keep),
            new GifFrame(["____"]))));
        byte[][] expected = [Colors("rrr."), Colors("rgr."), Colors("rrrw"), Colors("brr."), Colors(".ry."), Colors(".ry.")];

        Assert.Equal(expected, gif.Frames(new Size(4, 1), Fit.Contain).Select(frame => frame.Picture.Rgb24));
        Assert.Equal(expected, gif.Frames(new Size(4, 1), Fit.Contain).Select(frame => frame.Picture.Rgb24));
    }

    [Fact]
    public void Gif_delays_are_those_a_browser_uses()
    {
        using var gif = ImageFile.Open(Save(Gif(1, 1, [.. new[] { 0, 1, 2, 250 }.Select(delay => new GifFrame(["r"], Hundredths: delay))])));
        Assert.Equal([100, 100, 20, 2500], gif.Frames(new Size(1, 1), Fit.Contain).Select(frame => frame.Delay.TotalMilliseconds));
    }

    [FactNeeding("ffmpeg")]
    public void Files_that_ffmpeg_wrote_decode_as_ffmpeg_decodes_them()
    {
        string[] files = Ffmpeg(("a.gif", "-frames:v 5"), ("a.bmp", Still), ("a.png", Interlaced));
        string[] outputs = [.. files.SelectMany((file, input) => new[] { "-map", $"{input}", "-pix_fmt", "rgb24", file + ".rgb" })];
        Programs.Run("ffmpeg", [.. files.SelectMany(file => new[] { "-i", file }), .. outputs]).Succeeded();

        Assert.All(files, file => Assert.Equal(File.ReadAllBytes(file + ".rgb"), AllFrames(file)));
    }

    [FactNeeding("ffmpeg")]
    public void A_file_cut_anywhere_is_an_error_unless_no_pixel_is_lost()
    {
        string[] files = Ffmpeg(("a.gif", "-frames:v 3"), ("a.bmp", Still), ("a.png", Still), ("b.png", Interlaced), ("a.jpg", Still), ("a.webp", Still), ("b.webp", "-frames:v 3"));
        Assert.All(files, file =>
        {
            (byte[] whole, byte[] pixels) = (File.ReadAllBytes(file), AllFrames(file));
            for (int length = 0; length < whole.Length; length += 7)
            {
                Exception error = Record.Exception(() => Assert.Equal(pixels, AllFrames(Save(whole[..length]))));
                Assert.True(error is null or CommandException, $"Cut to {length} of {whole.Length} bytes: {error}");
            }

            Assert.Contains("truncated", Assert.Throws<CommandException>(() => AllFrames(Save(whole[..^30]))).Message);
        });
    }

    [Fact]
    public void A_truncated_gif_is_refused_before_its_first_frame()
    {
        byte[] oneFrame = Gif(1, 1, new GifFrame(["r"]));
        Assert.Contains("truncated", Assert.Throws<CommandException>(() => ImageFile.Open(Save(oneFrame[..^1]))).Message);
    }

    [Fact]
    public void What_is_no_image_is_named_as_such()
    {
        Assert.Contains("is not a PNG", Assert.Throws<CommandException>(() => ImageFile.Open(Save([.. "Dear reader, this is only text."u8]))).Message);
        Assert.Contains("is empty", Assert.Throws<CommandException>(() => ImageFile.Open(Save([]))).Message);
        Assert.Contains("There is no file", Assert.Throws<CommandException>(() => ImageFile.Open(_folder.PathOf("none.png"))).Message);
        Assert.Contains("is a folder", Assert.Throws<CommandException>(() => ImageFile.Open(_folder.Root)).Message);
    }

    [Theory]
    [InlineData("\0\0\0\u0018ftypheic\0\0\0\0mif1heic", "a HEIC image, which hub75 does not read. Save or export it as a PNG")]
    [InlineData("\0\0\0\u001Cftypavif\0\0\0\0avifmif1miaf", "an AVIF image")]
    [InlineData("<?xml version='1.0'?>\n<!-- A drawing -->\n<svg xmlns='http://www.w3.org/2000/svg'/>", "an SVG drawing")]
    [InlineData("<svg viewBox='0 0 1 1'/>", "an SVG drawing")]
    [InlineData("II*\0\u0008\0\0\0", "a TIFF image")]
    [InlineData("%PDF-1.7", "a PDF document")]
    [InlineData("\0\0\0\u0018ftypisom\0\0\0\0isomavc1", "a video. 'hub75 send FILE' plays one")]
    public void A_kind_that_is_not_read_is_named(string start, string kind) =>
        Assert.Contains($"is {kind}", Assert.Throws<CommandException>(() => ImageFile.Open(Save(System.Text.Encoding.Latin1.GetBytes(start + new string(' ', 64))))).Message);

    [Fact]
    public void Limits_are_exact()
    {
        ImageFile.Open(Save(Png(8192, 8192, 8, 2, []))).Dispose();
        ImageFile.Open(Save(Png(32_768, 1, 8, 2, []))).Dispose();
        ImageFile.Open(Save(Gif(1, 1, [.. Enumerable.Repeat(new GifFrame(["r"]), 20_000)]))).Dispose();

        Assert.Contains("8193x8192", Assert.Throws<CommandException>(() => ImageFile.Open(Save(Png(8193, 8192, 8, 2, [])))).Message);
        Assert.Contains("1x32769", Assert.Throws<CommandException>(() => ImageFile.Open(Save(Png(1, 32_769, 8, 2, [])))).Message);
        Assert.Contains("20000 frames", Assert.Throws<CommandException>(() => ImageFile.Open(Save(Gif(1, 1, [.. Enumerable.Repeat(new GifFrame(["r"]), 20_001)])))).Message);
    }

    private static byte[] AllFrames(string path)
    {
        using var image = ImageFile.Open(path);
        return [.. image.Frames(new Size(16, 16), Fit.None).SelectMany(frame => frame.Picture.Rgb24)];
    }

    private string[] Ffmpeg(params (string Name, string Options)[] files)
    {
        IEnumerable<string> outputs = files.SelectMany(file => file.Options.Split(' ').Append(_folder.PathOf(file.Name)));
        Programs.Run("ffmpeg", ["-f", "lavfi", "-i", "testsrc=size=16x16:rate=5", .. outputs]).Succeeded();
        return [.. files.Select(file => _folder.PathOf(file.Name))];
    }

    private string TwoPixels(byte[] file) => Convert.ToHexString(ImageFile.Load(Save(file), new Size(2, 1)).Rgb24);

    private string Save(byte[] file)
    {
        string path = _folder.PathOf("bild ä 画像");
        File.WriteAllBytes(path, file);
        return path;
    }
}
