namespace Hub75.Cli.Imaging;

/// <summary>Reduces a picture to 4 bits a channel. Level n stands for 17 n, so such values are kept exactly.</summary>
internal static class Rgb12
{
    private const int Step = 17;

    // Ordered dithering, because diffused error crawls over the still parts of a video. Between two levels
    // lie 16 values, so a 4x4 Bayer matrix tells them all apart.
    private static ReadOnlySpan<byte> Bayer => [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

    public static byte[] Encode(Picture picture, bool dither)
    {
        (int width, int height) = (picture.Size.Width, picture.Size.Height);
        byte[] frame = new byte[Pixels.ByteCount(PixelFormat.Rgb12, width * height)];
        int nibble = 0;
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                int bias = dither ? Bayer[(y % 4 * 4) + (x % 4)] + 1 : Step / 2;
                for (int channel = 0; channel < Picture.BytesPerPixel; channel++, nibble++)
                {
                    int level = (picture.Rgb24[nibble] + bias) / Step;
                    frame[nibble / 2] |= (byte)(nibble % 2 == 0 ? level << 4 : level);
                }
            }
        }

        return frame;
    }
}
