using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class PixelsTests
{
    [DataRow(512, 768)]
    [DataRow(3, 5)]
    public void A_12bpp_frame_takes_one_and_a_half_bytes_a_pixel_rounded_up(int pixels, int bytes) =>
        Assert.AreEqual(bytes, Pixels.ByteCount(PixelFormat.Rgb12, pixels));

    [TestMethod]
    public void Two_12bpp_pixels_share_their_middle_byte()
    {
        byte[] frame = { 0x12, 0x34, 0x5F };
        Assert.AreEqual(0x112233, Pixels.Read(frame, PixelFormat.Rgb12, 0));
        Assert.AreEqual(0x4455FF, Pixels.Read(frame, PixelFormat.Rgb12, 1));
    }

    [DataRow(0x00, 0xF8, 0xFF0000)]
    [DataRow(0xE0, 0x07, 0x00FF00)]
    [DataRow(0x1F, 0x00, 0x0000FF)]
    [DataRow(0x10, 0x84, 0x848284)]
    public void Rgb565_has_its_low_byte_first_and_red_on_top(int low, int high, int colour) =>
        Assert.AreEqual(colour, Pixels.Read(new[] { (byte)low, (byte)high }, PixelFormat.Rgb565, 0));
}
