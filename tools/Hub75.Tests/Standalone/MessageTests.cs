using System.Text.Json;
using Hub75.Tests.Server;

namespace Hub75.Tests.Standalone;

public sealed class MessageTests : IDisposable
{
    private readonly FakeDevice _rig = new();

    public void Dispose() => _rig.Dispose();

    [FactNeeding("pcf2bdf")]
    public void Text_that_fits_stands_still_at_the_pins_as_the_font_has_it()
    {
        foreach ((string font, string text) in new[] { ("4x6", "Žluť\"<\\€"), ("5x7", "Привет"), ("6x10", "Γειά"), ("8x13", "Äß°C") })
        {
            Put(new { text, font, color = "#00ff00" }).Is(200);
            Assert.Equal(DebianFonts.Centred(font, text, 32, 16, 'g'), _rig.Wall());
            _rig.Wait(60_000);
            Assert.Equal(DebianFonts.Centred(font, text, 32, 16, 'g'), _rig.Wall());
        }

        Put(new { text = "AB\r\nCDEF", font = "5x7" }).Is(200);
        Assert.Equal([.. DebianFonts.Centred("5x7", "AB", 32, 9)[..8], .. DebianFonts.Centred("5x7", "CDEF", 32, 7), new string('.', 32)], _rig.Wall());
        Put(new { text = "A\nB" }).Is(200);
        Assert.Equal(DebianFonts.Centred("6x10", "A B", 32, 16), _rig.Wall());
        Assert.Equal("blank", (string)_rig.Ask("DELETE /api/message").Is(200).Json["showing"]);
        _rig.AssertWallIs('.');
    }

    [FactNeeding("pcf2bdf")]
    public void The_longest_text_scrolls_a_pixel_every_25_ms_and_comes_round_again()
    {
        string text = string.Concat(Enumerable.Range(0, 256).Select(number => $"{number:D3} "));
        string[] rows = DebianFonts.Rows("6x10", text);
        Put(new { text }).Is(200);
        long done = 0;
        foreach (int step in new[] { 0, 1, 2, 3, 40, 41, 6100, 6144 + 31, 6144 + 32, 6144 + 50 })
        {
            _rig.Wait((25L * step) - done);
            done = 25L * step;
            Assert.Equal(DebianFonts.OnWall(rows, 32, 16, 31 - (step % (6144 + 32)), 3), _rig.Wall());
            Assert.Equal(_rig.Platform.Milliseconds + 25, _rig.Device.Screen.DueAt);
        }
    }

    [FactNeeding("pcf2bdf")]
    public void Escapes_and_raw_UTF8_may_be_mixed_and_a_stray_byte_is_a_box()
    {
        _rig.Ask("PUT /api/message", """{ "text": "ä\u00f6\"ü\\", "font": "5x7" }""").Is(200);
        Assert.Equal(DebianFonts.Centred("5x7", "äö\"ü\\", 32, 16), _rig.Wall());
        Put(new { text = "a😀b" }).Is(200);
        string[] withBox = _rig.Wall();
        foreach (byte[] text in new byte[][] { [(byte)'a', 0xFF, (byte)'b'], [.. @"a\u0000b"u8], [.. @"a\ud800b"u8] })
        {
            _rig.Ask("DELETE /api/message").Is(200);
            _rig.Ask("PUT /api/message", [.. "{\"text\":\""u8, .. text, .. "\"}"u8]).Is(200);
            Assert.Equal(withBox, _rig.Wall());
        }
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("[]", "text: this key is missing")]
    [InlineData("""{ "text": null }""", "text: null is not allowed")]
    [InlineData("""{ "text": "a", "color": "red" }""", "#RRGGBB")]
    [InlineData("""{ "text": "a", "color": "#12345g" }""", "#RRGGBB")]
    [InlineData("""{ "text": "a", "font": "7x7" }""", "10x20")]
    [InlineData("""{ "text": "a", "seconds": -1 }""", "from 1 to 86400")]
    [InlineData("""{ "text": "LONG" }""", "at most 1024 bytes")]
    public void A_bad_message_is_explained_and_changes_nothing(string body, string reason)
    {
        Put(new { text = "OK" }).Is(200);
        string[] before = _rig.Wall();
        Assert.Contains(reason, (string)_rig.Ask("PUT /api/message", body.Replace("LONG", new string('é', 513))).Is(400).Json["problems"][0]);
        _rig.Ask("PUT /api/message", """{ "text": "no" }""", token: null).Is(401);
        _rig.Ask("DELETE /api/message", token: "wrong").Is(401);
        Assert.Equal(before, _rig.Wall());
    }

    [Fact]
    public void A_message_hides_a_running_stream_for_a_while_and_gives_way_to_a_new_sender()
    {
        var client = _rig.Stream([.. FakeDevice.Grey(15), .. FakeDevice.Grey(15)]);
        void StreamFor(int seconds) => Enumerable.Range(0, seconds).ToList().ForEach(_ =>
        {
            client.Write(FakeDevice.Grey(15));
            _rig.Wait(1000);
        });

        Put(new { text = "Hi", seconds = 3 });
        StreamFor(2);
        Assert.Equal("message", _rig.Showing());
        StreamFor(1);
        _rig.AssertWallIs('w');

        Put(new { text = "Hi" });
        StreamFor(9);
        Assert.Equal("message", _rig.Showing());
        StreamFor(1);
        _rig.AssertWallIs('w');

        Put(new { text = "Hi", seconds = 600 });
        _rig.Wait(3000);
        Assert.Equal("message", _rig.Showing());
        StreamFor(1);
        Assert.Equal("message", _rig.Showing());
        _rig.Wait(2000);
        _rig.Stream(FakeDevice.Grey(15), Hub75.NfTests.Hosts.B);
        _rig.AssertWallIs('w');
    }

    [Fact]
    public void A_message_outlasts_a_config_of_another_size_but_not_a_restart()
    {
        Assert.Contains("color", (string)Put(new { text = "Hi", colour = "#FF0000" }).Is(200).Json["warnings"][0]);
        string[] small = _rig.Wall();
        _rig.Ask("PUT /api/config", """{ "layout": { "cols": 2 } }""").Is(200);
        Assert.Equal(small, _rig.Wall().Select(row => row[16..48]));
        _rig.Ask("POST /api/restart").Is(200);
        _rig.Wait(1000);
        _rig.AssertWallIs('.');
    }

    [Fact]
    public void No_damaged_message_harms_the_device() => Mutations.Check(
        ["""{ "text": "Grüße\nan \u20ac alle", "color": "#FF8000", "font": "10x20", "scale": 2, "speed": 9, "seconds": 10 }""", """{"text":"a\n\n"}"""],
        ["\\n", "\\r", "\\u0000", "\\ud800", "\"", "😀", "[", "{"],
        300,
        body =>
        {
            Assert.True(_rig.Ask("PUT /api/message", body).Status is 200 or 400);
            _rig.Wait(130);
        });

    private Reply Put(object message) => _rig.Ask("PUT /api/message", JsonSerializer.Serialize(message));
}
