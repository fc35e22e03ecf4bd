using System.Drawing;
using System.Text;
using Hub75.Cli.Imaging;
using Hub75.NfTests;
using Hub75.Tests.Imaging;
using Hub75.Tests.Server;

namespace Hub75.Tests.Standalone;

public sealed class ContentTests : IDisposable
{
    // Written by hand from the manual, and never to be changed: 20x2, two frames of 100 and 300 ms, with every operation.
    private const string Version1File = "c3a92e676966.h75";
    private const string Version1 = "48373543 0100 1400 0200 0200 90010000"
        + " B0FF0000 9F01 B000FF00 D888 AF04 B16400"
        + " 81 7B 90 8F14 B12C01";

    private readonly FakeFlash _flash = new();
    private readonly FakeDevice _rig;

    public ContentTests() => _rig = new FakeDevice(FakeDevice.Config(""), _flash);

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void A_file_of_the_first_format_plays_from_boot_with_no_network()
    {
        _flash.Write(Version1File, Convert.FromHexString(Version1.Replace(" ", "")));
        using var board = new FakeDevice(null, _flash, board: true);
        string[] Middle() => [.. board.Wall()[6..10].Select(row => row[5..27])];
        const string Dark = "......................", Row = ".rrrrrrrrrrrrrrrrrrgw.";

        Assert.Equal([Dark, Row, Row, Dark], Middle());
        board.Wait(100);
        Assert.Equal([Dark, ".rrggrrrrrrrrrrrrrrgw.", Row, Dark], Middle());
        board.Platform.CurrentAddress = "192.168.1.50";
        board.Wait(500);
        Assert.Equal(["é.gif"], board.Stored());
        Assert.Equal("F8F7F8", Convert.ToHexString(board.Preview(), 3 * ((7 * 32) + 25), 3));
    }

    [Fact]
    public void Any_picture_comes_back_exactly_or_within_its_tolerance_and_a_larger_one_is_cut()
    {
        var random = new Random(3);
        foreach ((Size size, int tolerance) in new[] { (Clips.Wall, 0), (Clips.Wall, 14), (new Size(40, 21), 0) })
        {
            // Noise, gentle slopes, a few colours, and rows and frames that repeat.
            byte[] frame = Bytes.Noise(size.Width * size.Height * 3, 1);
            List<byte[]> frames = [];
            var writer = new ClipWriter(size, tolerance);
            for (int number = 0; number < 12; number++)
            {
                frame = [.. frame];
                for (int at = 3 * (size.Width + random.Next(300)), kind = number % 4; at < frame.Length - 30; at++)
                {
                    frame[at] = (byte)(kind == 0 ? frame[at - 3] + random.Next(-3, 4) : kind == 1 ? random.Next(2) * 255 : frame[at - (kind == 2 ? 3 : 3 * size.Width)]);
                }

                frames.Add(frame);
                writer.Add(new Picture(size, frame), TimeSpan.FromMilliseconds(40));
            }

            _rig.Upload("clip", writer.ToBytes()).Is(200);
            foreach (byte[] wanted in frames.Append(frames[0]))
            {
                byte[] visible = [.. wanted.Chunk(3 * size.Width).Take(16).SelectMany(row => row[..96])];
                Assert.InRange(visible.Zip(_rig.Preview(), (one, other) => Math.Abs(one - other)).Max(), 0, tolerance);
                _rig.Wait(40);
            }
        }
    }

    [Fact]
    public void An_animation_keeps_its_own_time_and_all_that_is_stored_plays_in_turn()
    {
        _rig.Upload("b", Clips.Plain("w")).Is(200);
        _rig.Upload("a", Clips.Plain("rgb", 700)).Is(200);
        string seen = "";
        for (int tenth = 0; tenth < 115; tenth++, _rig.Wait(100))
        {
            byte[] shown = _rig.Preview();
            seen += "rgbw".Single(color => SampleFiles.Colors($"{color}").AsSpan().SequenceEqual(shown.AsSpan(0, 3)));
        }

        // Five seconds are up within the third pass, which is played to its end.
        Assert.Equal(string.Concat(Enumerable.Repeat("rrrrrrrgggggggbbbbbbb", 3)) + new string('w', 50) + "rr", seen);
    }

    [Theory]
    [InlineData("../hub75.json")]
    [InlineData("I:\\hub75.json")]
    [InlineData("<img src=x>\"'&name=#+%2F")]
    [InlineData("Привет 😀.gif")]
    [InlineData("clip.tmp")]
    public void A_name_stays_text(string name)
    {
        byte[] config = _flash.Read("hub75.json");
        _rig.Upload(name, Clips.Plain("r")).Is(200);
        Assert.Equal([name], _rig.Stored());
        Assert.Single(_flash.Names(), file => System.Text.RegularExpressions.Regex.IsMatch(file, @"^[0-9a-f]+\.h75$"));
        _rig.AssertWallIs('r');
        _rig.Ask($"DELETE /api/content?name={Uri.EscapeDataString(name)}").Is(200);
        Assert.Empty(_rig.Stored());
        _rig.AssertWallIs('.');
        Assert.Equal(config, _flash.Read("hub75.json"));
    }

    [Fact]
    public void A_bad_name_or_a_bad_clip_is_refused_and_loses_nothing()
    {
        byte[] clip = Clips.Plain("gb");
        _rig.Upload("kept", Clips.Plain("r")).Is(200);
        string[] before = _flash.Names();
        Assert.All(["", "?name=", "?name=%", "?name=a%0Ab", "?name=%FF", "?name=%00", "?name=+a", "?name=Clock", "?name=a&b", $"?name={new string('a', 49)}"], query => _rig.Ask($"PUT /api/content{query}", clip).Is(400));
        Assert.All([[], clip[..10], clip[..^1], [.. clip, 0], SampleFiles.Gif(1, 1, new GifFrame(["r"]))], (byte[] bad) => _rig.Upload("kept", bad).Is(400));
        _rig.Ask("PUT /api/content?name=kept", clip, token: null).Is(401);
        _rig.Ask("DELETE /api/content?name=other").Is(404);

        FakeConnection stalled = _rig.Call(_rig.Device.ControlPort, [.. Head("kept", clip.Length), .. clip[..20]]);
        _rig.Upload("second", clip).Is(409);
        stalled.HungUp = true;
        _rig.Wait();
        Assert.Equal(before, _flash.Names());
        _rig.AssertWallIs('r');
    }

    [Fact]
    public void An_upload_may_take_as_long_as_it_keeps_coming()
    {
        byte[] clip = Clips.Plain("g");
        FakeConnection slow = _rig.Call(_rig.Device.ControlPort, Head("slow", clip.Length));
        foreach (byte[] piece in clip.Chunk(3))
        {
            _rig.Wait(2000);
            slow.Write(piece);
            _rig.Wait();
        }

        Reply.Parse(slow.Reply).Is(200);
        _rig.AssertWallIs('g');
    }

    [Fact]
    public void What_does_not_fit_is_refused_and_a_full_device_still_stores_its_config()
    {
        int Free() => (int)_rig.Ask("GET /api/content").Json["freeBytes"];
        byte[] large = Clips.Of(Clips.Wall, 50, [.. Enumerable.Range(0, 30).Select(seed => Bytes.Noise(1536, seed))]);
        Assert.Equal(44 * 4088, Free());
        for (int number = 0; Free() >= large.Length; number++)
        {
            _rig.Upload($"large{number}", large).Is(200);
        }

        Assert.Contains($"{large.Length} bytes, and {Free()} are free", _rig.Upload("more", large).Is(413).Body);
        for (int number = 0; Free() > 0; number++)
        {
            _rig.Upload($"small{number}", Clips.Plain("r")).Is(200);
        }

        // FakeFlash fails once its files' blocks are more than it has.
        for (int round = 0; round < 2; round++)
        {
            _rig.Ask("PUT /api/config", $"{{ /* {new string((char)('a' + round), 16_000)} */ }}").Is(200);
            _rig.Wait(31_000);
        }

        Assert.DoesNotContain(_rig.Platform.Lines, line => line.Contains("cannot be written"));
    }

    [Fact]
    public void There_is_a_most_but_one_can_still_be_replaced()
    {
        Assert.All(Enumerable.Range(0, 24), number => _rig.Upload($"{number}", Clips.Plain("r")).Is(200));
        Assert.Contains("24 pictures", _rig.Upload("more", Clips.Plain("r")).Is(413).Body);
        _rig.Upload("0", Clips.Plain("g")).Is(200);
        _rig.AssertWallIs('g');
    }

    [Fact]
    public void The_list_follows_every_change_and_is_the_same_after_a_restart()
    {
        var random = new Random(15);
        var expected = new SortedDictionary<string, string>(StringComparer.Ordinal);
        string[] Listed() =>
            [.. _rig.Ask("GET /api/content").Json["items"].AsArray().Select(item => $"{item["name"]} {item["bytes"]} {item["width"]}x{item["height"]} {item["frames"]} {item["milliseconds"]}")];
        for (int change = 0; change < 80; change++)
        {
            string name = random.GetItems(["a", "ab", "B", "b", "c.gif", "é", "z"], 1)[0];
            if (random.Next(3) == 0 && expected.Remove(name))
            {
                _rig.Ask($"DELETE /api/content?name={Uri.EscapeDataString(name)}").Is(200);
            }
            else
            {
                (int width, int height, int frames, int delay) = (random.Next(1, 300), random.Next(1, 5), random.Next(1, 4), random.Next(20, 60_000));
                byte[] clip = Clips.Of(new Size(width, height), delay, [.. Enumerable.Range(0, frames).Select(frame => Bytes.Noise(3 * width * height, frame + 1))]);
                _rig.Upload(name, clip).Is(200);
                expected[name] = $"{name} {clip.Length} {width}x{height} {frames} {frames * delay}";
            }

            if (change % 10 == 9)
            {
                _rig.Ask("POST /api/restart").Is(200);
                _rig.Wait(1000);
            }

            Assert.Equal(expected.Values, Listed());
        }
    }

    [Fact]
    public void A_request_searches_the_flash_no_more_for_many_clips_than_for_few()
    {
        int SearchesWith(int clips)
        {
            Assert.All(Enumerable.Range(0, clips), number => _rig.Upload($"{number}", Clips.Plain("r")).Is(200));
            int before = _flash.Searches;
            Assert.Equal(clips, _rig.Stored().Length);
            _rig.Upload("new", Clips.Plain("g")).Is(200);
            _rig.Ask("DELETE /api/content?name=new").Is(200);
            return _flash.Searches - before;
        }

        Assert.Equal(SearchesWith(2), SearchesWith(23));
    }

    [Theory]
    [InlineData("PUT /api/message", """{ "text": "Hi", "seconds": 1 }""", 200)]
    [InlineData("PUT /api/config", """{ "panel": 1 }""", 400)]
    public void A_clip_gives_up_its_memory_to_a_message_or_a_config_and_then_plays_on(string route, string body, int status)
    {
        _rig.Upload("a", Clips.Plain("gb")).Is(200);
        Assert.Equal(1, _flash.OpenFiles);
        _rig.Ask(route, body).Is(status);
        Assert.Equal(0, _flash.OpenFiles);
        _rig.Wait(1000);
        _rig.AssertWallIs('g');
        _rig.Wait(200);
        _rig.AssertWallIs('b');
    }

    [Theory]
    [InlineData("PUT /api/content?name=a", "rg")]
    [InlineData("PUT /api/content?name=A", "rg")]
    [InlineData("DELETE /api/content?name=a", "rb")]
    [InlineData("PUT /api/setting?key=playlist", "rb")]
    public void A_power_cut_at_any_step_leaves_the_old_or_the_new(string route, string outcomes)
    {
        string seen = "";
        for (int steps = 0; ; steps++)
        {
            var flash = new FakeFlash();
            using (var rig = new FakeDevice(FakeDevice.Config(""), flash))
            {
                rig.Upload("a", Clips.Plain("r")).Is(200);
                rig.Upload("other", Clips.Plain("b")).Is(200);
                flash.StepsLeft = steps;
                rig.Ask(route, route.Contains("setting") ? """[{ "file": "other" }]"""u8.ToArray() : route.StartsWith('P') ? Clips.Plain("g") : []);
            }

            bool wasCut = flash.WasCut;

            // The boots that finish the work are cut too, later and later.
            for (int more = 0; more == 0 || flash.WasCut; more++)
            {
                flash.StepsLeft = more;
                new FakeDevice(null, flash, afterPowerOn: true).Dispose();
            }

            flash.StepsLeft = int.MaxValue;
            using var after = new FakeDevice(null, flash, afterPowerOn: true);
            seen += string.Concat(after.Wall()).Distinct().Single();
            Assert.Equal(["a", "other"], after.Stored().Union(route.StartsWith('D') ? ["a"] : []).Except(["A"]).Order(StringComparer.Ordinal));
            Assert.DoesNotContain(flash.Names(), name => name.Contains(".tmp") || name.Contains(".new"));
            if (!wasCut)
            {
                break;
            }
        }

        Assert.Matches($"^{outcomes[0]}+{outcomes[1]}+$", seen);
    }

    [Fact]
    public void After_the_flash_has_failed_in_an_upload_the_next_change_puts_the_list_right()
    {
        byte[] old = Clips.Plain("r"), replacement = Clips.Plain("gbgb");
        var seen = new List<int>();
        for (int steps = 0, status = 0; status != 200; steps++)
        {
            _rig.Upload("a", old).Is(200);
            _flash.StepsLeft = steps;
            status = _rig.Upload("a", replacement).Status;
            _flash.StepsLeft = int.MaxValue;
            seen.Add((int)_rig.Upload("b", old).Is(200).Json["items"][0]["bytes"]);
            Assert.Equal(_flash.Size("61.h75"), seen[^1]);
            Assert.DoesNotContain(_flash.Names(), name => name.Contains(".tmp") || name.Contains(".new"));
        }

        Assert.Equal([old.Length, replacement.Length], seen.Distinct());
    }

    [Fact]
    public void A_damaged_file_is_left_out_and_can_be_removed()
    {
        _flash.Write("61.h75", Clips.Plain("r")[..^4]);
        _flash.Write("62.h75", Clips.Plain("g"));
        _flash.Write("63.h75", []);
        using var rig = new FakeDevice(null, _flash);
        rig.Pass(6000);
        rig.AssertWallIs('g');
        Assert.Contains("\"c\": it is damaged", (string)rig.Status["problems"][0]);
        Assert.Equal(["a", "b", "c"], rig.Stored());
        rig.Ask("DELETE /api/content?name=a").Is(200);
    }

    [Fact]
    public void The_preview_is_whole_however_the_client_takes_it()
    {
        using var rig = new FakeDevice(""" "layout": { "cols": 4 }, "stream": { "format": "rgb24" } """);
        byte[] frame = Bytes.Noise(128 * 16 * 3, 5);
        rig.Stream([.. frame, .. frame]);
        FakeConnection client = ((FakeListener)rig.Network[rig.Device.ControlPort]).Call().Write("GET /api/preview HTTP/1.1\r\n\r\n");
        foreach (int room in new[] { 200, 1, 3072, 1, 5000 })
        {
            client.Room = room;
            rig.Wait(1);
        }

        Assert.True(client.Sent.AsSpan().EndsWith(frame));
    }

    private static byte[] Head(string name, int length) =>
        Encoding.ASCII.GetBytes($"PUT /api/content?name={name} HTTP/1.1\r\nAuthorization: Bearer {FakeDevice.Token}\r\nContent-Length: {length}\r\n\r\n");
}
