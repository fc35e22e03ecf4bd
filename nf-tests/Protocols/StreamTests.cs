using Hub75.Interop;
using Hub75.Protocols.Http;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Streaming;
using Hub75.Text;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class StreamTests
{
    private const int FrameBytes = 768;

    [DataRow(1)]
    [DataRow(767)]
    [DataRow(769)]
    [DataRow(2304)]
    public void Split_and_merged_writes_give_whole_frames_with_one_ack_each(int writeBytes)
    {
        var bench = new Bench();
        FakeConnection client = bench.Listener.Call();
        byte[] all = Bytes.Noise(3 * FrameBytes, 1);
        for (int at = 0; at < all.Length; at += writeBytes)
        {
            int count = all.Length - at < writeBytes ? all.Length - at : writeBytes;
            client.Write(Bytes.Slice(all, at, count));
            bench.Wait(0);
            Assert.AreEqual((at + count) / FrameBytes, bench.Sink.Count);
        }

        Bytes.AssertEqual(new byte[] { 1, 1, 1 }, client.Sent);
        Bytes.AssertEqual(all, Bytes.Join(Bytes.Join(bench.Sink[0], bench.Sink[1]), bench.Sink[2]));
    }

    [TestMethod]
    public void A_busy_panel_slows_the_sender_and_loses_no_frame()
    {
        var bench = new Bench();
        bench.Arbiter.SinkMayBeBusy = true;
        FakeConnection client = bench.Stream(1);
        bench.Sink.IsBusy = true;
        client.Write(Frame(2)).Write(Frame(3));
        bench.Wait(10);
        Assert.AreEqual(1, client.Sent.Length);

        bench.Sink.IsBusy = false;
        bench.Wait(10);
        Assert.AreEqual(3, client.Sent.Length);
        Bytes.AssertEqual(Frame(2), bench.Sink[1]);
        Bytes.AssertEqual(Frame(3), bench.Sink[2]);
    }

    [TestMethod]
    public void A_partial_frame_is_never_shown_and_the_next_client_starts_afresh()
    {
        var bench = new Bench();
        bench.Listener.Call().Write(Bytes.Noise(FrameBytes - 1, 1)).HungUp = true;
        bench.Stream(2);
        Assert.AreEqual(1, bench.Sink.Count);
        Bytes.AssertEqual(Frame(2), bench.Sink.Last);
        Assert.AreEqual(1L, bench.Arbiter.Drops[Drop.PartialFrame]);
    }

    [TestMethod]
    public void A_newcomer_takes_over_after_two_seconds_with_no_frame_however_many_bytes_trickle()
    {
        var bench = new Bench();
        FakeConnection first = bench.Stream(1);
        FakeConnection second = bench.Stream(2);
        first.Write("x");
        bench.Wait(1999);
        Assert.AreEqual(0, second.Sent.Length);
        bench.Wait(1);
        Assert.IsTrue(first.Closed);
        Assert.AreEqual(1, second.Sent.Length);
        Bytes.AssertEqual(Frame(2), bench.Sink.Last);
    }

    [TestMethod]
    public void A_newcomer_takes_over_at_once_when_the_client_closes()
    {
        var bench = new Bench();
        FakeConnection first = bench.Stream(1);
        bench.Stream(2).HungUp = true;
        first.HungUp = true;
        bench.Wait(0);
        Bytes.AssertEqual(Frame(2), bench.Sink.Last);
    }

    [DataRow(1)]
    [DataRow(10)]
    public void Newcomers_are_closed_if_the_client_is_still_streaming_three_seconds_later(int count)
    {
        var bench = new Bench();
        FakeConnection client = bench.Stream(1);
        FakeConnection first = bench.Stream(2);
        FakeConnection last = first;
        for (int i = 1; i < count; i++)
        {
            last = bench.Stream(2);
        }

        byte[] frame = Frame(1);
        for (int elapsed = 500; elapsed <= 3000; elapsed += 500)
        {
            Assert.IsFalse(first.Closed || last.Closed);
            client.Write(frame);
            bench.Wait(500);
        }

        Assert.IsTrue(first.Closed && last.Closed && !client.Closed);
        Assert.AreEqual(0, last.Sent.Length);
        Assert.AreEqual((long)count, bench.Arbiter.Drops[Drop.Busy]);
    }

    [TestMethod]
    public void A_newcomer_is_not_closed_for_a_client_that_stopped_while_it_waited()
    {
        var bench = new Bench();
        FakeConnection client = bench.Stream(1);
        FakeConnection newcomer = bench.Stream(2);
        client.Write(Frame(1));
        bench.Wait(1500);
        bench.Wait(1500);
        bench.Wait(500);
        Assert.AreEqual(1, newcomer.Sent.Length);
    }

    [TestMethod]
    public void An_idle_client_keeps_the_display_while_nobody_else_sends()
    {
        var bench = new Bench();
        FakeConnection client = bench.Stream(1);
        bench.Listener.Call();
        bench.Wait(3_600_000);
        bench.Wait(10);
        client.Write(Frame(2));
        bench.Wait(0);
        Assert.AreEqual(2, client.Sent.Length);
    }

    [TestMethod]
    public void A_crowd_of_silent_connections_delays_a_client_only_briefly()
    {
        var bench = new Bench();
        for (int i = 0; i < 30; i++)
        {
            bench.Listener.Call();
        }

        FakeConnection client = bench.Stream(1);
        bench.Wait(300);
        Assert.AreEqual(1, client.Sent.Length);
    }

    [DataRow(0, 3)]
    [DataRow(-1, 0)]
    public void A_client_that_takes_no_acks_loses_no_frames(int room, int acksInTheEnd)
    {
        var bench = new Bench();
        FakeConnection client = bench.Listener.Call().Write(Bytes.Noise(3 * FrameBytes, 1));
        client.Room = room;
        bench.Wait(0);
        Assert.AreEqual(3, bench.Sink.Count);
        client.Room = 100;
        bench.Wait(0);
        Assert.AreEqual(acksInTheEnd, client.Sent.Length);
    }

    [DataRow("GET / HTTP/1.1\r\n")]
    [DataRow("OPTIONS /a?b=c HTTP/1.0\n")]
    public void A_browser_never_reaches_the_panel_or_displaces_even_an_idle_client(string line)
    {
        var bench = new Bench();
        FakeConnection client = bench.Stream(1);
        bench.Wait(10_000);
        FakeConnection browser = bench.Listener.Call();
        foreach (char character in line)
        {
            browser.Write(character.ToString());
            bench.Wait(300);
        }

        browser.Write("Cookie: " + new string('c', 2 * FrameBytes) + "\r\n\r\n");
        bench.Wait(0);
        Assert.StartsWith("HTTP/1.1 200", browser.Reply);
        Assert.AreEqual(1, bench.Sink.Count);
        Assert.IsFalse(client.Closed);
    }

    [DataRow("GET ", 0, true)]
    [DataRow("GET / HTTP/1.1", 0, true)]
    [DataRow("GET / HTTP/1.1\r", 13, true)]
    [DataRow("GET / HTTP/2.0\r\n", 0, true)]
    [DataRow("GET /", 65, true)]
    [DataRow("D", 68, true)]
    [DataRow("GET / HTTP/1.1\r\n", 0, false)]
    public void Pixels_that_begin_like_a_request_still_stream(string start, int filler, bool expectBrowsers)
    {
        var bench = new Bench(expectBrowsers);
        byte[] frame = new byte[FrameBytes];
        for (int i = 0; i < FrameBytes; i++)
        {
            frame[i] = (byte)filler;
        }

        Utf8.Encode(start).CopyTo(frame, 0);
        FakeConnection client = bench.Listener.Call().Write(frame);
        bench.Wait(0);
        bench.Wait(200);
        Bytes.AssertEqual(frame, bench.Sink.Last);
        Bytes.AssertEqual(new byte[] { 1 }, client.Sent);
    }

    [TestMethod]
    public void A_request_line_later_in_the_stream_is_pixels()
    {
        var bench = new Bench();
        bench.Stream(1).Write("GET / HTTP/1.1\r\n").Write(new byte[FrameBytes - 16]);
        bench.Wait(0);
        Assert.AreEqual(2, bench.Sink.Count);
    }

    [TestMethod]
    public void An_address_outside_the_allow_list_is_closed_unread()
    {
        var bench = new Bench();
        bench.Arbiter.Allow(new[] { "10.0.0.1", "192.168.1.10" });
        FakeConnection stranger = bench.Listener.Call(Hosts.B).Write(Frame(1));
        bench.Stream(2);
        Assert.IsTrue(stranger.Closed);
        Assert.AreEqual(1, bench.Sink.Count);
        Assert.AreEqual(1L, bench.Arbiter.Drops[Drop.NotAllowed]);
    }

    private static byte[] Frame(int seed) => Bytes.Noise(FrameBytes, seed);

    private sealed class Bench
    {
        private readonly byte[] _scratch = new byte[1024];
        private readonly HttpServer _http = new(new EchoHandler());
        private readonly StreamReceiver _receiver;
        private long _now;

        public Bench(bool expectBrowsers = true)
        {
            Arbiter = new Arbiter(Sink);
            _receiver = new StreamReceiver(Arbiter);
            _receiver.Configure(PixelFormat.Rgb12, false, expectBrowsers ? _http : null);
        }

        public FakeSink Sink { get; } = new(32 * 16);

        public FakeListener Listener { get; } = new();

        public Arbiter Arbiter { get; }

        public FakeConnection Stream(int seed)
        {
            FakeConnection client = Listener.Call().Write(Frame(seed));
            Wait(0);
            return client;
        }

        public void Wait(int milliseconds)
        {
            _now += milliseconds;
            bool busy = true;
            while (busy)
            {
                busy = _receiver.Step(Listener, _now) | _http.Step(null, _scratch, _now);
            }
        }
    }
}
