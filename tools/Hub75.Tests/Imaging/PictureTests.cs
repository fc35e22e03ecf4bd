using System.Drawing;
using Hub75.Cli.Imaging;
using static Hub75.Tests.Imaging.SampleFiles;

namespace Hub75.Tests.Imaging;

public sealed class PictureTests
{
    [Theory]
    [InlineData("Contain", "rg", "....", "rrgg", "rrgg", "....")]
    [InlineData("Contain", "r/g", ".r.", ".g.")]
    [InlineData("Cover", "rgbw", "ggbb", "ggbb", "ggbb", "ggbb")]
    [InlineData("Cover", "r/g/b", "gg", "gg")]
    [InlineData("Stretch", "rg", "rrgg", "rrgg", "rrgg")]
    [InlineData("Stretch", "rrgg/rrgg/bbww/bbww", "rg", "bw")]
    [InlineData("None", "rgbw", "..", "gb", "..")]
    public void Fit_modes_place_the_picture(string fit, string source, params string[] expected) =>
        Assert.Equal(Colors(expected), Draw(source.Split('/')).FitTo(new Size(expected[0].Length, expected.Length), Enum.Parse<Fit>(fit)).Rgb24);

    // In sRGB, half the light is 188, a third is 156 and two thirds are 213.
    [Theory]
    [InlineData("w.w.w.w.", 188, 188)]
    [InlineData("w..ww.", 156, 213)]
    [InlineData(".w.", 156, 156)]
    [InlineData("w.", 255, 188, 0)]
    public void An_led_gets_the_mean_light_of_its_area(string source, params int[] greys) =>
        Assert.Equal(greys.SelectMany(grey => Enumerable.Repeat((byte)grey, 3)), Draw(source).FitTo(new Size(greys.Length, 1), Fit.Stretch).Rgb24);

    [Fact]
    public void Scaling_keeps_every_flat_value()
    {
        Assert.All(Enumerable.Range(0, 256), value =>
            Assert.Equal(Flat(value, 5, 3).Rgb24, Flat(value, 37, 11).FitTo(new Size(5, 3), Fit.Stretch).Rgb24));
    }

    [Fact]
    public void A_sliver_keeps_one_row() =>
        Assert.Equal(Colors("..", "rr", ".."), Draw(new string('r', 30_000)).FitTo(new Size(2, 3), Fit.Contain).Rgb24);

    [Fact]
    public void Rgb12_is_high_nibble_first_and_pads_an_odd_pixel()
    {
        Assert.Equal("F0000F", Convert.ToHexString(Draw("rb").Encode(PixelFormat.Rgb12)));
        Assert.Equal("F000F000F0", Convert.ToHexString(Draw("r", "g", "b").Encode(PixelFormat.Rgb12)));
        Assert.Equal(Colors("rgb"), Picture.From(Convert.FromHexString("F000F000F0"), PixelFormat.Rgb12, new Size(1, 3)).Rgb24);
    }

    [Fact]
    public void Rgb12_takes_the_nearest_level() =>
        Assert.All(Enumerable.Range(0, 256), value => Assert.Equal([(int)Math.Round(value * 15 / 255.0)], Levels(value, dither: false).Distinct()));

    [Fact]
    public void Dithering_keeps_the_mean_and_uses_only_the_two_nearest_levels()
    {
        Assert.All(Enumerable.Range(0, 256), value =>
        {
            int[] levels = Levels(value, dither: true);
            Assert.InRange(levels.Average() * 17, value - 1, value + 1);
            Assert.All(levels, level => Assert.InRange(level, Math.Floor(value / 17.0), Math.Ceiling(value / 17.0)));
        });
    }

    private static int[] Levels(int value, bool dither) =>
        [.. Flat(value, 4, 4).Encode(PixelFormat.Rgb12, dither).SelectMany(pair => new[] { pair >> 4, pair & 15 })];

    private static Picture Flat(int value, int width, int height) => new(new Size(width, height), [.. Enumerable.Repeat((byte)value, width * height * 3)]);

    private static Picture Draw(params string[] rows) => new(new Size(rows[0].Length, rows.Length), Colors(rows));
}
