using Hub75.Cli.Devices;
using Hub75.Cli.Sending;
using SkiaSharp;

namespace Hub75.Tests.Simulator;

internal static class Clients
{
    public static HttpClient Http(Uri address) => new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address };

    public static async Task SendFrameAsync(int port, byte[] frame)
    {
        using var sender = new TcpFrameSender(new DeviceAddress("127.0.0.1", port), TimeSpan.FromMinutes(2));
        await sender.SendAsync(frame);
    }

    /// <summary>A 32x16 rgb12 frame with a red, a green and a blue pixel in its top left corner, and a white one bottom right.</summary>
    public static byte[] Corners() => [0xF0, 0x00, 0xF0, 0x00, 0xF0, .. new byte[761], 0x0F, 0xFF];

    /// <summary>The colour at the centre of each LED's cell, as 0xRRGGBB.</summary>
    public static int[] Centres(byte[] png, int width, int height)
    {
        using SKBitmap picture = SKBitmap.Decode(png);
        int cell = picture.Width / width;
        Assert.Equal((width * cell, height * cell), (picture.Width, picture.Height));
        return
        [
            .. from y in Enumerable.Range(0, height)
               from x in Enumerable.Range(0, width)
               select (int)((uint)picture.GetPixel((x * cell) + (cell / 2), (y * cell) + (cell / 2)) & 0xFFFFFF),
        ];
    }

    public static void AssertShowsCorners(byte[] png) => Assert.Equal([0xFF0000, 0x00FF00, 0x0000FF, .. new int[508], 0xFFFFFF], Centres(png, 32, 16));
}
