using System.Net;
using Hub75.Cli;
using Hub75.Cli.Devices;
using Hub75.Cli.Sending;
using static Hub75.Tests.Devices.ScriptedServer;

namespace Hub75.Tests.Devices;

/// <summary>The control client against servers that are not a well-behaved device.</summary>
public sealed class ControlClientTests
{
    private const string Status = """{"width":64,"height":32}""";

    [Theory]
    [InlineData("192.168.1.50", "192.168.1.50:8080")]
    [InlineData("Wall-2.local:81", "Wall-2.local:81")]
    [InlineData("http://wall:9000/", "wall:9000")]
    [InlineData("", null)]
    [InlineData("128", null)]
    [InlineData("192.168.1", null)]
    [InlineData("192.168.1.256", null)]
    [InlineData("0.0.0.0", null)]
    [InlineData("wall:65536", null)]
    [InlineData("wall:", null)]
    [InlineData("wall\n", null)]
    [InlineData("user@wall", null)]
    [InlineData("wall/api", null)]
    [InlineData("https://wall", null)]
    public void Addresses_are_read_strictly(string text, string? expected) => Assert.Equal(expected, DeviceAddress.TryParse(text, 8080)?.ToString());

    [Fact]
    public void A_networks_broadcast_address_has_all_host_bits_set() =>
        Assert.Equal(IPAddress.Parse("10.1.7.255"), Discovery.BroadcastOf(IPAddress.Parse("10.1.5.9"), IPAddress.Parse("255.255.252.0")));

    [Fact]
    public async Task The_token_goes_only_with_changes_and_for_the_config()
    {
        using var server = new ScriptedServer(Http("200 OK", Status));
        using ControlClient client = ClientOf(server);

        await client.GetStatusAsync();
        Assert.DoesNotContain(server.HeadLines, line => line.Contains("secret"));
        await client.GetConfigAsync();
        await client.SetBrightnessAsync(1);
        Assert.Equal(2, server.HeadLines.Count(line => line == "Authorization: Bearer secret"));
    }

    [Fact]
    public async Task A_change_follows_no_redirect()
    {
        using var elsewhere = new ScriptedServer(Http("200 OK", Status));
        using var server = new ScriptedServer(Http("307 Moved", "", $"Location: http://{elsewhere.Address}/api/brightness"));
        using ControlClient client = ClientOf(server);

        Assert.Contains(elsewhere.Address, (await Assert.ThrowsAsync<CommandException>(() => client.SetBrightnessAsync(1))).Message);
        Assert.Empty(elsewhere.HeadLines);
    }

    [Fact]
    public async Task The_status_follows_one_redirect_and_stays_on_its_host()
    {
        using var third = new ScriptedServer(Http("200 OK", Status));
        using var second = new ScriptedServer(Http("302 Found", "", $"Location: http://{third.Address}/"));
        using var first = new ScriptedServer(Http("302 Found", "", $"Location: http://127.0.0.2:{second.Port}/"));
        using ControlClient client = ClientOf(first);

        await Assert.ThrowsAsync<CommandException>(() => client.GetStatusAsync());
        Assert.Contains("GET /api/status HTTP/1.1", second.HeadLines);
        Assert.Empty(third.HeadLines);
    }

    [Fact]
    public async Task A_proxy_in_the_environment_is_not_used()
    {
        using var proxy = new ScriptedServer(Http("200 OK", Status));
        using var server = new ScriptedServer(Http("200 OK", Status));
        using var tool = new RunningTool(environment: new() { ["http_proxy"] = $"http://{proxy.Address}", ["no_proxy"] = "", ["NO_PROXY"] = "" }, "brightness", server.Address, "9", "--token", "secret");

        (await tool.EndAsync()).Succeeded();
        Assert.Empty(proxy.HeadLines);
        Assert.Contains("PUT /api/brightness HTTP/1.1", server.HeadLines);
    }

    [Fact]
    public void A_token_cannot_add_a_header() =>
        Assert.DoesNotContain("secret", Assert.Throws<CommandException>(() => new ControlClient(new DeviceAddress("wall", 1), "secret\r\nX: y")).Message);

    [Theory]
    [InlineData("SSH-2.0-Server\r\n\r\n", "not HTTP")]
    [InlineData("HTTP/1.1 404 Not Found\r\n\r\n<html>", "HTTP status 404")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\n<html>", "not a status")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\n[1]", "not a status")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\n{\"width\":\"wide\"}", "not a status")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\n{\"width\":1,\"width\":2}", "not a status")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\n{\"width\":1,\"name\":\"\\ud800\"}", "not a status")]
    [InlineData("HTTP/1.1 200 OK\r\n\r\n{\"width\":1,\"name\":\"\u00FF\"}", "not a status")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 2000000000\r\n\r\n{", "far too much")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 20\r\n\r\n{", "closed the connection")]
    [InlineData("HTTP/1.1 500 No\r\n\r\n{\"error\":\"\\u001b[2Jgone\",\"problems\":[\"a\\nb\"]}", "refused: ?[2Jgone")]
    [InlineData("", "closed the connection")]
    public async Task Every_wrong_answer_gets_a_plain_message(string answer, string expected)
    {
        using var server = new ScriptedServer(answer);
        using ControlClient client = ClientOf(server);

        Exception error = await Record.ExceptionAsync(() => client.GetStatusAsync());

        Assert.True(error is CommandException or NoAnswerException, $"{error}");
        Assert.Contains(expected, error.Message);
    }

    [Fact]
    public async Task Silence_ends_at_the_time_limit()
    {
        using var server = new ScriptedServer(null);
        using var client = new ControlClient(DeviceAddress.Parse(server.Address, 0), timeout: TimeSpan.FromMilliseconds(100));
        Assert.Contains("did not answer in time", (await Assert.ThrowsAsync<NoAnswerException>(() => client.GetStatusAsync())).Message);
    }

    [Fact]
    public void A_socket_that_the_time_limit_has_aborted_is_not_blamed_on_the_device()
    {
        var aborted = new IOException("aborted", new System.Net.Sockets.SocketException((int)System.Net.Sockets.SocketError.ConnectionAborted));
        DeviceAddress device = DeviceAddress.Parse(ScriptedServer.Nobody, 0);
        Assert.Contains("did not answer in time", NoAnswerException.From(device, new TaskCanceledException("timed out", aborted)).Message);
        Assert.Contains("closed the connection", NoAnswerException.From(device, aborted).Message);
    }

    [Theory]
    [InlineData("""{"width":2000000000,"height":2000000000}""", false, "2000000000x2000000000")]
    [InlineData("""{"width":-1,"height":-1}""", false, "-1x-1")]
    [InlineData("""{"width":8,"height":8,"stream":{"port":80,"format":"yuv"}}""", false, "'yuv'")]
    [InlineData("""{"width":8,"height":8,"stream":{"port":70000}}""", false, "has not opened its stream port")]
    [InlineData("""{"width":8,"height":8,"ddp":{"enabled":false}}""", true, "ddp.enabled")]
    public async Task A_status_that_cannot_be_fed_is_refused(string status, bool ddp, string expected)
    {
        using var server = new ScriptedServer(Http("200 OK", status));
        Exception error = await Record.ExceptionAsync(() => Receiver.AskAsync(DeviceAddress.Parse(server.Address, 0), ddp, CancellationToken.None));
        Assert.Contains(expected, error.Message);
    }

    private static ControlClient ClientOf(ScriptedServer server) => new(DeviceAddress.Parse(server.Address, 0), "secret");
}
