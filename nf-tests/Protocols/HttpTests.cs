using Hub75.Protocols.Http;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class HttpTests
{
    private const string Put = "PUT / HTTP/1.1\r\n";

    [DataRow("GET /a?b=c HTTP/1.1\r\nhOsT:  wall \r\nAuthorization:\tBearer x\r\n\r\n", "GET|/a|b=c|wall|Bearer x|")]
    [DataRow("PUT /? HTTP/1.0\nX:\nContent-Length: 5\n\nhello", "PUT|/||||hello")]
    [DataRow(Put + "Transfer-Encoding: Chunked\r\n\r\n2;x=y\r\nab\r\nA\r\n0123456789\r\n0\r\nT: v\r\n\r\n", "PUT|/||||ab0123456789")]
    public void A_request_means_the_same_in_one_piece_or_byte_by_byte(string request, string echo)
    {
        var bench = new Bench();
        FakeConnection whole = bench.Ask(request);
        FakeConnection split = bench.Ask(string.Empty);
        foreach (char character in request)
        {
            Assert.AreEqual(0, split.Sent.Length);
            split.Write(character.ToString());
            bench.Wait(1);
        }

        Assert.EndsWith("\r\n\r\n" + echo, whole.Reply);
        Assert.Contains("Content-Length: " + echo.Length.ToString() + "\r\n", whole.Reply);
        Assert.AreEqual(whole.Reply, split.Reply);
        Assert.IsTrue(whole.Closed && split.Closed);
    }

    [DataRow("hello", 400)]
    [DataRow(Put + "no colon\r\n", 400)]
    [DataRow(Put + "Content-Length: -1\r\n", 400)]
    [DataRow(Put + "Content-Length: 1\r\nContent-Length: 2\r\n", 400)]
    [DataRow(Put + "Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n", 400)]
    [DataRow(Put + "Content-Length: 101\r\n\r\n", 413)]
    [DataRow(Put + "Content-Length: 18446744073709551617\r\n\r\n", 413)]
    [DataRow(Put + "Transfer-Encoding: chunked\r\n\r\n1\r\na\r\n64\r\n", 413)]
    [DataRow(Put + "Transfer-Encoding: chunked\r\n\r\n100000001\r\n", 413)]
    [DataRow(Put + "Transfer-Encoding: chunked\r\n\r\n1\r\nab\r\n", 400)]
    [DataRow(Put + "Transfer-Encoding: chunked\r\n\r\nz\r\n", 400)]
    [DataRow(Put + "Transfer-Encoding: gzip\r\n", 501)]
    [DataRow("PUT /locked HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 999999\r\n\r\n", 401)]
    public void A_bad_request_is_refused_without_waiting_for_the_rest(string request, int status)
    {
        var bench = new Bench();
        FakeConnection client = bench.Ask(request);
        Assert.StartsWith("HTTP/1.1 " + status.ToString(), client.Reply);
        Assert.IsFalse(client.Closed);
        bench.Wait(250);
        Assert.IsTrue(client.Closed);
    }

    [DataRow("GET /", 2030, " HTTP/1.1\r\n\r\n", 200)]
    [DataRow("GET /", 2050, " HTTP/1.1\r\n\r\n", 414)]
    [DataRow(Put + "Cookie: ", 8100, "\r\n\r\n", 200)]
    [DataRow(Put + "Cookie: ", 8200, "\r\n\r\n", 431)]
    [DataRow(Put + "Content-Length: ", 400, "5\r\n\r\n", 400)]
    public void Lines_and_heads_have_limits(string before, int zeros, string after, int status) =>
        Assert.StartsWith("HTTP/1.1 " + status.ToString(), new Bench().Ask(before + new string('0', zeros) + after).Reply);

    [TestMethod]
    public void Head_gets_no_body_and_expect_gets_its_continue()
    {
        var bench = new Bench();
        Assert.EndsWith("\r\n\r\n", bench.Ask("HEAD / HTTP/1.1\r\n\r\n").Reply);
        Assert.AreEqual("HTTP/1.1 100 Continue\r\n\r\n", bench.Ask(Put + "Expect: 100-continue\r\nContent-Length: 1\r\n\r\n").Reply);
    }

    [TestMethod]
    public void A_trickling_writer_and_a_reader_that_takes_nothing_both_time_out()
    {
        var bench = new Bench();
        FakeConnection writer = bench.Ask(Put);
        FakeConnection reader = bench.Listener.Call().Write(Put + "\r\n");
        reader.Room = 10;
        bench.Wait(0);
        writer.Write("X");
        bench.Wait(4999);
        Assert.IsFalse(reader.Closed || writer.Sent.Length > 0);
        writer.Write("X");
        bench.Wait(1);
        Assert.StartsWith("HTTP/1.1 408", writer.Reply);
        Assert.IsTrue(reader.Closed);
    }

    [TestMethod]
    public void An_upload_that_times_out_is_told_so_before_it_gives_way()
    {
        const string Stalled = Put + "Content-Length: 2\r\n\r\na";
        var bench = new Bench();
        FakeConnection first = bench.Ask(Stalled);
        for (int i = 0; i < HttpServer.MaxConnections; i++)
        {
            bench.Ask(Stalled);
        }

        bench.Wait(5000);
        Assert.StartsWith("HTTP/1.1 408", first.Reply);
    }

    [TestMethod]
    public void Silent_connections_give_way_to_a_request_but_an_upload_does_not()
    {
        var bench = new Bench();
        FakeConnection upload = bench.Ask(Put + "Content-Length: 2\r\n\r\na");
        for (int i = 0; i < 30; i++)
        {
            bench.Ask("G");
        }

        FakeConnection client = bench.Ask(Put + "\r\n");
        bench.Wait(500);
        Assert.StartsWith("HTTP/1.1 200", client.Reply);
        Assert.IsFalse(upload.Closed);
    }

    [DataRow("GET / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n")]
    [DataRow("HEAD / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\nTrailer: ")]
    [DataRow("GET / HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 1\r\n\r\n")]
    public void Reads_that_promise_a_body_give_way_as_silent_connections_do(string request)
    {
        var bench = new Bench();
        for (int i = 0; i < 12; i++)
        {
            bench.Ask(request);
        }

        FakeConnection owner = bench.Ask(Put + "\r\n");
        bench.Wait(500);
        Assert.StartsWith("HTTP/1.1 200", owner.Reply);
    }

    [TestMethod]
    public void Readers_that_take_nothing_give_way_but_a_slow_one_does_not()
    {
        var bench = new Bench();
        var readers = new FakeConnection[HttpServer.MaxConnections];
        for (int i = 0; i < readers.Length; i++)
        {
            readers[i] = bench.Listener.Call().Write("GET / HTTP/1.1\r\n\r\n");
            readers[i].Room = 0;
        }

        FakeConnection owner = bench.Ask(Put + "\r\n");
        readers[0].Room = 1;
        bench.Wait(499);
        Assert.AreEqual(0, owner.Sent.Length);
        bench.Wait(1);
        Assert.StartsWith("HTTP/1.1 200", owner.Reply);
        Assert.IsTrue(readers[1].Closed && !readers[0].Closed);
    }

    [DataRow("", true)]
    [DataRow("*", true)]
    [DataRow("\"a\"", true)]
    [DataRow("\"b\" , \"a\"", true)]
    [DataRow("\"b\"", false)]
    [DataRow("W/\"a\"", false)]
    [DataRow("a", false)]
    public void If_Match_compares_tags_strongly(string header, bool goesAhead) =>
        Assert.AreEqual(goesAhead, new HttpRequest { IfMatch = header }.Expects("\"a\""));

    [DataRow("Bearer s3cret", "s3cret", true)]
    [DataRow("bearer  s3cret", "s3cret", true)]
    [DataRow("Bearer S3CRET", "s3cret", false)]
    [DataRow("Bearer s3cre", "s3cret", false)]
    [DataRow("Bearer s3crets3cret", "s3cret", false)]
    [DataRow("Basic s3cret", "s3cret", false)]
    [DataRow("Bearer ", "s3cret", false)]
    public void Only_the_whole_token_matches(string header, string token, bool matches)
    {
        Assert.AreEqual(matches, BearerToken.Matches(header, token));
        Assert.IsFalse(BearerToken.Matches(header, string.Empty));
    }

    private sealed class Bench
    {
        private readonly byte[] _scratch = new byte[1024];
        private readonly HttpServer _server = new(new EchoHandler());
        private long _now;

        public FakeListener Listener { get; } = new();

        public FakeConnection Ask(string request)
        {
            FakeConnection client = Listener.Call().Write(request);
            Wait(0);
            return client;
        }

        public void Wait(int milliseconds)
        {
            _now += milliseconds;
            bool busy = true;
            while (busy)
            {
                busy = _server.Step(Listener, _scratch, _now);
            }
        }
    }
}
