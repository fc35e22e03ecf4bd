using System.Drawing;
using Hub75.Cli;
using Hub75.Cli.Sending;

namespace Hub75.Tests.Sending;

public sealed class CanvasTests
{
    [Fact]
    public void A_row_starts_below_the_tallest_part_so_far()
    {
        var canvas = Canvas.Arrange([(new Size(64, 64), null), (new Size(32, 16), null), (new Size(128, 32), null)], columns: 2);

        Assert.Equal([new(0, 0, 64, 64), new(64, 0, 32, 16), new(0, 64, 128, 32)], canvas.Parts);
        Assert.Equal(new Size(128, 96), canvas.Size);
    }

    [Fact]
    public void A_corner_places_its_part_and_the_next_follows_on()
    {
        var canvas = Canvas.Arrange([(new Size(32, 16), null), (new Size(32, 16), new Point(40, 8)), (new Size(32, 16), null)], int.MaxValue);

        Assert.Equal([new(0, 0, 32, 16), new(40, 8, 32, 16), new(72, 8, 32, 16)], canvas.Parts);
        Assert.Equal(new Size(104, 24), canvas.Size);
    }

    [Fact]
    public void A_huge_canvas_is_refused() =>
        Assert.Contains("65567x65551", Assert.Throws<CommandException>(() => Canvas.Arrange([(new Size(32, 16), new Point(65535, 65535))], 1)).Message);
}
