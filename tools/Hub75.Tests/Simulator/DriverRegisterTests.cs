using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Simulator;

public sealed class DriverRegisterTests
{
    [Theory]
    [InlineData(""" "driver": "FM6126A", "driverRegisters": ["37E0", "0x00c0"] """, "37E0/11 00C0/12 0000/1")]
    [InlineData(""" "driver": "FM6127", "driverRegisters": ["FFC1", "E062", "5F01"] """, "FFC1/11 E062/12 5F01/10 0000/1")]
    [InlineData(""" "driver": "DP3246", "driverRegisters": ["0080", "FE00"] """, "0000/3 0080/11 FE00/12 0000/3")]
    [InlineData(""" "driver": "FM6124", "invertData": true """, "07E0/11 0040/12 FFFF/1")]
    public void The_words_reach_the_pins(string keys, string writes) => Assert.Equal(
        writes,
        string.Join(' ', White(keys).StartUp.Chunk(32).SkipLast(1).Select(
            write => $"{write[16..].Aggregate(0, (word, sample) => (word << 1) | (sample & 1)):X4}/{write.Count(sample => (sample & SampleBits.Latch) != 0)}")));

    [Theory]
    [InlineData("37E0", "0040", 512)]
    [InlineData("0000", "0040", 0)]
    [InlineData("37E0", "0000", 0)]
    public void No_gain_or_no_output_leaves_the_panel_dark(string gain, string output, int lit) => Assert.Equal(
        lit,
        (Walls.Plain(32, 16) with { Driver = "FM6126A" }).Light(White($""" "driver": "FM6126A", "driverRegisters": ["{gain}", "{output}"] """)).Lit().Length);

    [Theory]
    [InlineData("generic", """["37E0"]""", "no such registers")]
    [InlineData("FM6126A", """["37E0"]""", """its defaults are ["07E0", "0040"]""")]
    [InlineData("FM6126A", """["37E0", 1040]""", "in quotes")]
    [InlineData("FM6126A", """["37G0", "0040"]""", "\"37G0\" is not allowed")]
    public void Wrong_words_are_refused(string driver, string list, string words) =>
        Assert.Contains(words, TestConfigs.Error($$"""{ "panel": { "driver": "{{driver}}", "driverRegisters": {{list}} } }""").Message);

    private static PinTrace White(string keys)
    {
        var frame = new Frame(32, 16, PixelFormat.Rgb24);
        frame.Fill(0xFFFFFF);
        return Pins.Of(TestConfigs.Read($$"""{ "panel": { {{keys}} } }"""), frame);
    }
}
