using System.Net.Sockets;
using System.Text.RegularExpressions;
using Hub75.Protocols.Inputs;
using Hub75.Server.Page;

namespace Hub75.Tests.Server;

public sealed partial class ControlPageTests
{
    private const string Folder = "firmware/Hub75.Server/Page/";

    /// <summary>nanoFramework has no embedded files, so the page is a constant. The files beside it are what is edited and linted.</summary>
    [Fact]
    public void The_firmwares_copy_of_the_page_matches_its_source()
    {
        string path = Repository.PathOf(Folder + "PageText.cs");
        string expected = $$"""
            // Made from index.html and page.js. To make it again, run ControlPageTests with HUB75_UPDATE=1.
            namespace Hub75.Server;

            internal static class PageText
            {
                public const string Html = {{Literal("index.html")}};

                public const string Script = {{Literal("page.js")}};
            }

            """;
        if (Environment.GetEnvironmentVariable("HUB75_UPDATE") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.Equal(expected, File.ReadAllText(path), ignoreLineEndingDifferences: true);
    }

    [Fact]
    public void The_page_and_the_manual_explain_every_cause_of_a_drop()
    {
        Assert.Equal(Enum.GetNames<Drop>(), Drops.Names(), StringComparer.OrdinalIgnoreCase);
        Assert.All(Drops.Names(), cause =>
        {
            Assert.Contains($"  {cause}: '", File.ReadAllText(Repository.PathOf(Folder + "page.js")));
            Assert.Contains($"| `{cause}` |", File.ReadAllText(Repository.PathOf("docs/protocols.md")));
        });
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

    private static string Literal(string file)
    {
        string[] lines = TypeComments().Replace(File.ReadAllText(Repository.PathOf(Folder + file)), "")
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return $"@\"{string.Join('\n', lines).Replace("\"", "\"\"")}\"";
    }

    [GeneratedRegex(@"/\*\*.*?\*/ ?|// @ts-check", RegexOptions.Singleline)]
    private static partial Regex TypeComments();
}
