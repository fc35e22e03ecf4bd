using static Hub75.Tests.Importing.Imports;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Importing;

public class ScriptTests
{
    private const string Variables = """
        #!/bin/bash
        # tall=64
        tall=16; export WIDE="64"
        count=$((WIDE / 16 + 1))
        show() {
          sudo -u pi ./slides "$1" -U --led-rows=$tall --led-cols="${WIDE}" \
            --led-chain $count --password=hunter2 --led-brightness=$2 && sleep 1
        }
        """;

    [Theory]
    [InlineData(Variables, "5 of 64x16")]
    [InlineData("n=2\nn=3\nflags=\"--led-rows=16 --led-chain=$n\"\ndemo $flags", "3 of 32x16")]
    [InlineData("flags=(\n  --led-rows=16\n  --led-cols=64)\ndemo \"${flags[@]}\"", "1 of 64x16")]
    [InlineData("[Service]\nEnvironment=\"COLS=128\"\nExecStart=/usr/bin/python3 -u /opt/sign.py --led-cols=${COLS} -c 2", "2 of 128x32")]
    [InlineData("python3 runtext.py -r16 --led-cols=64 -c 3 -P 2", "6 of 64x16")]
    [InlineData("sudo python3 runtext.py -r 16 -c 2", "2 of 32x16")]
    [InlineData("python3 sign.py --led-chain=2 -c 5 -p 8080", "2 of 32x32")]
    [InlineData("video-viewer --led-rows=16 -c 20 film.mp4", "1 of 32x16")]
    [InlineData("demo --led-rows=16 | head -c 4", "1 of 32x16")]
    public void Variables_and_short_flags_are_followed(string text, string panels) => Assert.Equal(panels, Panels(ConfigOf(text)));

    [Fact]
    public void A_short_flag_for_brightness_is_lightness_too() => Assert.Equal(47, ConfigOf("python3 sign.py --led-rows=16 -b 50").Display.Brightness);

    [Fact]
    public void Every_flag_of_the_program_is_listed_and_none_of_its_values()
    {
        Assert.Equal(["line 6: -U", "line 7: --led-brightness", "line 7: --password"], NotCarriedOver(Import(Variables)).Order(StringComparer.Ordinal));
        Assert.DoesNotContain("hunter2", string.Concat(Import(Variables).Remarks));
    }

    [Theory]
    [InlineData("python3 scores.py --led-slowdown-gpio=2", "no panel width or height", "32x32")]
    [InlineData("receiver -U --led-chain=4", "not carried over", "-U")]
    [InlineData("a --led-rows=64 --led-brightness=100\nb --led-rows=64 --led-brightness=30", "line 2", "--led-brightness", "30", "100")]
    [InlineData("demo --led-cols=${COLS:-64}", "assumed to be 64")]
    [InlineData("python3 sign.py -r 16 --led-cols=32", "-r is taken as --led-rows")]
    [InlineData("demo --led-pixel-mapper=U-mapper", "not carried over", "chain of 1")]
    public void What_is_assumed_or_left_out_is_named(string text, params string[] words) => AssertRemarks(text, words);

    [Theory]
    [InlineData("demo --led-rows=$1", "--led-rows", "$1")]
    [InlineData("n=2\nif [ -f big ]; then\n  n=4\nfi\ndemo --led-chain=$n", "line 5", "$n")]
    [InlineData("n=$(cat count)\ndemo --led-chain=$n", "line 2")]
    [InlineData("a --led-chain=2\nb --led-chain=3", "line 2", "duplicate")]
    public void A_setting_that_cannot_be_followed_is_an_error(string text, params string[] words) => AssertRefused(text, words);

    [Fact]
    public void Inverse_colours_are_inverted_data() => AssertImportsAs(
        """{ "panel": { "addresses": 2, "wiring": "L-N-D", "invertData": true }, "layout": { "cols": 3 } }""", "text --led-inverse --led-rows=16 --led-multiplexing=18 --led-chain=3 hi");

    [Fact]
    public void A_multiplexer_for_16_rows_goes_on_down_a_taller_panel() =>
        AssertSlots(ConfigOf("--led-rows=32 --led-multiplexing=4"), 32, 32, (x, y) => new Slot(y / 16, (y % 16 / 8 * 4) + (y % 4), (x / 8 * 16) + (y / 4 % 2 * 8) + (x % 8)));

    [Fact]
    public void A_damaged_script_gives_a_valid_config_or_an_error() => Fuzz(
        [Variables, "[Service]\nEnvironment=\"N=2\"\nExecStart=python3 a.py -r 16 -c $N -P 2 -b ${B:-40} --led-multiplexing=4 --led-cols=$((N*32))"],
        ["\n", " ", "$", "${", "}", "$((", "))", ":-", "=", "\"", "'", "\\\n", ";", "|", " && ", " -", " --led-", "#", ",\n", "/0", "😀"],
        1000);
}
