using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Config;

namespace Hub75.Cli.Devices;

/// <summary>
/// A device's control API. A refusal is a <see cref="CommandException"/> in the device's words, and a network fault is a
/// <see cref="NoAnswerException"/>. The token goes only with changes and for the config, and only to the address given.
/// </summary>
internal sealed class ControlClient : IDisposable
{
    public const string TokenVariable = "HUB75_TOKEN";

    private const int MaxReplyBytes = 1 << 20;
    private const string StatusRoute = "status";
    private const string ConfigRoute = "config";
    private const string UpdateRoute = "update";
    private const string Json = "application/json";

    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly string? _token;
    private readonly HttpClient _http;

    /// <param name="timeout">The limit on each request. A board takes seconds to store and apply a config.</param>
    public ControlClient(DeviceAddress address, string? token = null, TimeSpan? timeout = null)
    {
        if (token is not null && token.Any(c => c is < ' ' or > '~'))
        {
            throw new CommandException("The token holds a character that is not printable ASCII.");
        }

        Address = address;
        _token = string.IsNullOrEmpty(token) ? null : token;
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
            ConnectTimeout = TimeSpan.FromSeconds(5),
            ConnectCallback = async (to, cancel) => new NetworkStream(await (address with { Port = to.DnsEndPoint.Port }).ConnectAsync(cancel), ownsSocket: true),
        };
        _http = new HttpClient(handler)
        {
            BaseAddress = new Uri($"http://{address}/api/"),
            Timeout = timeout ?? TimeSpan.FromSeconds(30),
            MaxResponseContentBufferSize = MaxReplyBytes,
        };

        // A board has few sockets, and none to spare for an idle connection.
        _http.DefaultRequestHeaders.ConnectionClose = true;
    }

    public static int DefaultPort { get; } = new ControlConfig().Port;

    public DeviceAddress Address { get; }

    public async Task<JsonObject> GetStatusAsync(CancellationToken cancel = default) =>
        Replies.Parse(await SendAsync(HttpMethod.Get, StatusRoute, null, cancel)) is { } status && status.Value<int>("width") is not null
            ? status
            : throw NotADevice("something that is not a status");

    /// <summary>The config file as it is stored, less its secrets. Without the token, its comments are masked.</summary>
    public Task<byte[]> GetConfigAsync(CancellationToken cancel = default) => SendAsync(HttpMethod.Get, ConfigRoute, null, cancel);

    /// <summary>Applies a config, and returns the device's warnings about it and the problems that it runs with.</summary>
    /// <param name="store">False makes it a trial, which <see cref="ReloadAsync"/> or some minutes of silence end.</param>
    public async Task<string[]> PutConfigAsync(byte[] config, bool store = true, CancellationToken cancel = default)
    {
        JsonObject? reply = Replies.Parse(await SendAsync(HttpMethod.Put, store ? "config" : "config?store=false", Body(config, Json), cancel));
        return [.. reply.Texts("warnings"), .. reply.Texts("problems").Select(problem => $"warning: {problem}")];
    }

    /// <summary>Goes back to the stored config, ending any trial, probe or pattern.</summary>
    public Task ReloadAsync(CancellationToken cancel = default) => SendAsync(HttpMethod.Post, "reload", null, cancel);

    public Task SetBrightnessAsync(int brightness, CancellationToken cancel = default) => PutValueAsync("brightness", brightness, cancel);

    public Task ShowPatternAsync(string pattern, CancellationToken cancel = default) => PutValueAsync("pattern", pattern, cancel);

    public Task ShowProbeAsync(byte[] scanBuffer, CancellationToken cancel = default) =>
        SendAsync(HttpMethod.Put, "probe", Body(scanBuffer, "application/octet-stream"), cancel);

    /// <summary>Letters go as UTF-8, since escapes would make a long text too large a body.</summary>
    public Task ShowMessageAsync(JsonObject message, CancellationToken cancel = default) =>
        SendAsync(HttpMethod.Put, "message", Body(JsonSerializer.SerializeToUtf8Bytes(message, Unescaped), Json), cancel);

    public Task EndMessageAsync(CancellationToken cancel = default) => SendAsync(HttpMethod.Delete, "message", null, cancel);

    public async Task<JsonObject?> ListContentAsync(CancellationToken cancel = default) => Replies.Parse(await SendAsync(HttpMethod.Get, "content", null, cancel));

    /// <summary>This and the next return the new list.</summary>
    public async Task<JsonObject?> AddContentAsync(string name, byte[] clip, CancellationToken cancel = default) =>
        Replies.Parse(await SendAsync(HttpMethod.Put, $"content?name={Uri.EscapeDataString(name)}", Body(clip, "application/octet-stream"), cancel));

    public async Task<JsonObject?> RemoveContentAsync(string name, CancellationToken cancel = default) =>
        Replies.Parse(await SendAsync(HttpMethod.Delete, $"content?name={Uri.EscapeDataString(name)}", null, cancel));

    public Task PlayAsync(string name, CancellationToken cancel = default) => PutValueAsync("play", name, cancel);

    public Task RestartAsync(CancellationToken cancel = default) => SendAsync(HttpMethod.Post, "restart", null, cancel);

    public Task UpdateAsync(byte[] image, CancellationToken cancel = default) => SendAsync(HttpMethod.Put, UpdateRoute, Body(image, "application/octet-stream"), cancel);

    public void Dispose() => _http.Dispose();

    private static ByteArrayContent Body(byte[] bytes, string type) => new(bytes) { Headers = { ContentType = new MediaTypeHeaderValue(type) } };

    private Task<byte[]> PutValueAsync(string name, JsonNode value, CancellationToken cancel) =>
        SendAsync(HttpMethod.Put, name, Body(JsonSerializer.SerializeToUtf8Bytes(new JsonObject { [name] = value }), Json), cancel);

    private async Task<byte[]> SendAsync(HttpMethod method, string route, HttpContent? body, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(method, route) { Content = body };

        // A device that refuses so large a body would close the connection before all of it had been sent.
        request.Headers.ExpectContinue = route == UpdateRoute;
        if ((method != HttpMethod.Get || route == ConfigRoute) && _token is not null)
        {
            request.Headers.TryAddWithoutValidation("Authorization", $"Bearer {_token}");
        }

        try
        {
            using HttpResponseMessage response = await _http.SendAsync(request, cancel);
            if (route == StatusRoute && response.Headers.Location is { IsAbsoluteUri: true, Scheme: "http" } elsewhere)
            {
                // The stream's port points to the control port, so either will do for the status. The host stays the same.
                return await SendAsync(method, $"http://{Address with { Port = elsewhere.Port }}/api/{StatusRoute}", null, cancel);
            }

            byte[] reply = await response.Content.ReadAsByteArrayAsync(cancel);
            return response.IsSuccessStatusCode ? reply : throw Refusal(response, Replies.Parse(reply));
        }
        catch (HttpRequestException e) when (e.HttpRequestError is HttpRequestError.InvalidResponse or HttpRequestError.ConfigurationLimitExceeded)
        {
            throw NotADevice(e.HttpRequestError == HttpRequestError.InvalidResponse ? "something that is not HTTP" : "far too much");
        }
        catch (Exception e) when (e is HttpRequestException or OperationCanceledException && !cancel.IsCancellationRequested)
        {
            throw NoAnswerException.From(Address, e);
        }
    }

    private CommandException Refusal(HttpResponseMessage response, JsonObject? reply)
    {
        if (response.Headers.Location is { IsAbsoluteUri: true } elsewhere)
        {
            return new CommandException($"{Address} is not a control port: it points to {Replies.Printable(elsewhere.Authority)}. Give that address if it is the device's.");
        }

        if (response.StatusCode == HttpStatusCode.Unauthorized)
        {
            string what = _token is null ? "needs its token for this" : "refused the token";
            return new CommandException($"{Address} {what}. Give the config's control.token with --token or in {TokenVariable}. A device that has no token takes no changes.");
        }

        return reply?["error"] is JsonValue error
            ? new CommandException(string.Join(Environment.NewLine + "  ", [$"{Address} refused: {Replies.Printable(error)}", .. reply.Texts("problems")]))
            : NotADevice($"HTTP status {(int)response.StatusCode}");
    }

    private CommandException NotADevice(string answer) =>
        new($"{Address} answered with {answer}. Is that a Hub75Firmware device's control port ({DefaultPort} by default)?");
}
