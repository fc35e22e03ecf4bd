using Hub75.Desktop;
using Hub75.Drawing;

namespace Hub75.Tests.Engine;

public class PositionTests
{
    [Theory]
    [InlineData("{}", true, "lies outside")]
    [InlineData("{}", false, "left its buffers")]
    [InlineData("""{ "panel": { "addresses": 4, "wiring": "U-N-D" } }""", true, "lies outside")]
    [InlineData("""{ "panel": { "addresses": 4, "wiring": "U-N-D" } }""", false, "left its buffers")]
    public void A_position_of_0_is_noted_and_the_picture_still_shows(string json, bool fromTheStart, string words)
    {
        using var sound = new Rig(json);
        Draw(sound.Display);
        Assert.Empty(sound.Display.Notes);

        using var port = HostPort.Acquire();
        if (fromTheStart)
        {
            port.HidePosition();
        }

        using var display = LedDisplay.Start(TestConfigs.Read(json), port.Unit);
        Assert.Equal(fromTheStart ? 1 : 0, display.Notes.Length);
        port.HidePosition();
        Draw(display);
        Assert.Contains(words, Assert.Single(display.Notes));
        Assert.Equal(sound.Port.Capture().Cycle, port.Capture().Cycle);
    }

    private static void Draw(LedDisplay display)
    {
        display.Fill(3, 2, 20, 9, 0x80FF10);
        display.Show();
    }
}
