using Hub75.Interop;
using Hub75.NfTests;

namespace Hub75.Tests.Server;

/// <summary>QLC+ keeps rows whole, so it uses 480 channels of a universe at 32 wide and 384 at 64. It pads each to 512.</summary>
public sealed class WholeRowTests
{
    [Theory]
    [InlineData(32, 16, 480, 480, null)]
    [InlineData(64, 32, 384, 384, null)]
    [InlineData(32, 16, 480, 510, "universe 3 has data past the wall's last pixel")]
    [InlineData(64, 32, 384, 510, "universe 12 has data past the wall's last pixel")]
    public void The_right_channels_give_the_picture_and_the_wrong_ones_are_named(int width, int height, int sent, int channels, string? words)
    {
        using var rig = new SteppedDevice($$"""{ "panel": { "width": {{width}}, "height": {{height}} }, "artnet": { "enabled": true, "channels": {{channels}} } }""");
        byte[] shown = [];
        byte[] frame = [];
        rig.Device.Stage.Watcher = whole => shown = whole.Read();
        for (int number = 1; number <= 3; number++)
        {
            frame = Bytes.Noise(width * height * 3, number);
            foreach ((int universe, byte[] data) in frame.Chunk(sent).Index())
            {
                rig.Send(rig.Device.ArtNetPort, Packets.ArtDmx(universe, [.. data, .. new byte[512 - data.Length]], number));
            }

            rig.Wait();
        }

        Assert.Equal((words is null, words is null ? 0 : 3), (frame.SequenceEqual(shown), rig.Device.Arbiter.Drops[Drop.WrongLength]));
        Assert.Equal(words is null ? [] : [true], rig.Device.Problems.Select(problem => problem.Contains(words)));
    }
}
