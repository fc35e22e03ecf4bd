namespace Hub75;

/// <summary>How a frame's pixels lie in bytes. Frames are row-major, with no padding between rows.</summary>
public enum PixelFormat
{
    /// <summary>4 bits a channel, high nibble first: R0G0 B0R1 G1B1.</summary>
    Rgb12 = 0,

    /// <summary>Two bytes a pixel, the low byte first; red is the top five bits.</summary>
    Rgb565 = 1,

    /// <summary>A byte each of red, green and blue.</summary>
    Rgb24 = 2,
}

/// <summary>Sizes and single pixels of each <see cref="PixelFormat"/>.</summary>
public static class Pixels
{
    /// <summary>The bytes that <paramref name="count"/> pixels take.</summary>
    public static int ByteCount(PixelFormat format, int count) => format switch
    {
        PixelFormat.Rgb12 => ((count * 3) + 1) / 2,
        PixelFormat.Rgb565 => count * 2,
        _ => count * 3,
    };

    /// <summary>One pixel as 0xRRGGBB. Short channels are widened by repeating their bits.</summary>
    public static int Read(byte[] frame, PixelFormat format, int index)
    {
        if (format == PixelFormat.Rgb24)
        {
            return (frame[index * 3] << 16) | (frame[(index * 3) + 1] << 8) | frame[(index * 3) + 2];
        }

        if (format == PixelFormat.Rgb565)
        {
            int word = frame[index * 2] | (frame[(index * 2) + 1] << 8);
            return (((word >> 11) * 33 / 4) << 16) | ((((word >> 5) & 63) * 65 / 16) << 8) | ((word & 31) * 33 / 4);
        }

        int at = index * 3 / 2;
        int nibbles = ((frame[at] << 8) | frame[at + 1]) >> ((index & 1) == 0 ? 4 : 0);
        return (((nibbles & 0xF00) << 8) | ((nibbles & 0xF0) << 4) | (nibbles & 0xF)) * 17;
    }
}
