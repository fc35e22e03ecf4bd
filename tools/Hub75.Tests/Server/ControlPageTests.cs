using System.IO.Compression;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Hub75.Interop;
using Hub75.Protocols.Inputs;

namespace Hub75.Tests.Server;

public sealed class ControlPageTests
{
    [Fact]
    public void The_page_is_two_requests_which_hold_every_line_of_its_sources()
    {
        using var rig = new FakeDevice();
        string html = rig.Ask("GET /").Is(200).Body, script = rig.Ask("GET /page.js").Is(200).Body;
        Assert.Equal(["/page.js"], Regex.Matches(html, "(?:src|href)=\"(/[^\"]*)").Select(link => link.Groups[1].Value));
        Assert.DoesNotMatch("(?m)^(import|export) ", script);
        Assert.All(Directory.GetFiles(Repository.PathOf("native-interop/assets/page")).Where(file => Path.GetFileNameWithoutExtension(file) != "setup"), file =>
        {
            IEnumerable<string> lines = File.ReadLines(file).Where(line => !Regex.IsMatch(line, "^import |\"/style.css\""));
            Assert.All(lines, line => Assert.Contains(Regex.Replace(line, "^export ", ""), Path.GetExtension(file) == ".js" ? script : html));
        });
    }

    [Theory]
    [InlineData("index.html")]
    [InlineData("page.js")]
    public void Each_of_the_pages_files_is_the_same_compressed_or_not(string name)
    {
        using var rig = new FakeDevice();
        (string Head, byte[] Body) Get(string encodings)
        {
            byte[] sent = rig.Call(rig.Device.ControlPort, Encoding.ASCII.GetBytes($"GET /{name} HTTP/1.1\r\nAccept-Encoding: {encodings}\r\n\r\n")).Sent;
            int body = sent.AsSpan().IndexOf("\r\n\r\n"u8) + 4;
            return (Encoding.ASCII.GetString(sent, 0, body), sent[body..]);
        }

        byte[] source = Get("identity").Body;
        Assert.Equal(source, Get("br, gzip;q=0.0").Body);
        (string head, byte[] compressed) = Get("deflate, gzip;q=0.5");
        Assert.Contains($"Content-Length: {compressed.Length}\r\n", head);
        Assert.Contains("Content-Encoding: gzip\r\n", head);
        using var expanded = new MemoryStream();
        new GZipStream(new MemoryStream(compressed), CompressionMode.Decompress).CopyTo(expanded);
        Assert.Equal(source, expanded.ToArray());
        rig.Ask($"GET /{name}.gz").Is(404);
    }

    [Fact]
    public void The_status_and_the_manual_explain_every_cause_of_a_drop()
    {
        Assert.Equal(Enum.GetNames<Drop>(), Drops.Names(), StringComparer.OrdinalIgnoreCase);
        using var rig = new FakeDevice();
        Assert.Empty(rig.Status["dropReasons"].AsObject());
        Array.ForEach(Enum.GetValues<Drop>(), cause => rig.Device.Arbiter.Drops.Count(cause));
        Assert.Equal(Drops.Names(), rig.Status["dropReasons"].AsObject().DistinctBy(reason => (string)reason.Value).Select(reason => reason.Key));
        Assert.All(Drops.Names(), cause => Assert.Contains($"| `{cause}` |", File.ReadAllText(Repository.PathOf("docs/control-api.md"))));
    }

    [BrowserFact]
    public void A_browser_that_opens_the_streams_port_can_read_the_status_and_with_the_token_change_the_wall()
    {
        using var rig = new LoopbackDevice(FakeDevice.Config(""" "name": "front-window" """));
        using Socket client = LoopbackDevice.Connect(rig.Device.StreamPort);
        client.Send([.. FakeDevice.Grey(15), 0]);
        rig.NextFrame();
        using var stray = new UdpClient(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 0));
        stray.Send([1, 2, 3], new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, rig.Device.DdpPort));

        WebScripts.Run("control-page.mjs", $"http://127.0.0.1:{rig.Device.StreamPort}/", FakeDevice.Token);

        Assert.Equal((100, 1, "tcp"), (rig.Device.Brightness, rig.Device.Frames, rig.Device.Source));
        Assert.Equal(0x00FF00, rig.Light().ColorAt(5, 5));
    }
}
