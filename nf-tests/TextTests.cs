using Hub75.Text;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class TextTests
{
    [TestMethod]
    public void Characters_of_every_length_go_to_utf8_and_back()
    {
        byte[] bytes = { 0x41, 0xC3, 0xA9, 0xE2, 0x82, 0xAC, 0xF0, 0x9F, 0x98, 0x80 };
        CollectionAssert.AreEqual(bytes, Utf8.Encode("Aé€😀"));
        Assert.AreEqual("Aé€😀", Configs.Text(bytes));
    }

    [TestMethod]
    public void Bytes_that_are_no_text_are_replaced_and_end_nothing() =>
        Assert.AreEqual("\uFFFDa\uFFFDb\uFFFD\uFFFD", Configs.Text(new byte[] { 0, 0x61, 0xE9, 0x62, 0xED, 0xA0, 0x80, 0xF0 }));

    [DataRow(2.5, 2, "2.5")]
    [DataRow(0.049, 2, "0.05")]
    [DataRow(-9.996, 2, "-10")]
    [DataRow(-0.004, 2, "0")]
    [DataRow(13333333.3, 0, "13333333")]
    public void Numbers_are_rounded_and_lose_trailing_zeros(double number, int decimals, string expected) =>
        Assert.AreEqual(expected, new TextBuilder(0).Append(number, decimals).ToString());

    [TestMethod]
    public void Quoting_escapes_quotes_backslashes_and_controls() =>
        Assert.AreEqual("\"\\\"\\\\\\u000Aé\"", new TextBuilder().AppendQuoted("\"\\\né").ToString());
}
