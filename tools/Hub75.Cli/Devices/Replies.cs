using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace Hub75.Cli.Devices;

/// <summary>Reads JSON that came over the network. Anything may have sent it, so a missing or mistyped value is never a crash.</summary>
internal static class Replies
{
    /// <summary>Null unless the bytes are a JSON object.</summary>
    public static JsonObject? Parse(ReadOnlySpan<byte> reply)
    {
        try
        {
            JsonNode? root = Utf8.IsValid(reply) ? JsonNode.Parse(reply, documentOptions: new JsonDocumentOptions { AllowDuplicateProperties = false }) : null;

            // Strings are decoded on first use, and half a surrogate pair would throw only then.
            _ = root?.ToJsonString();
            return root as JsonObject;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>The value at a path such as "stream.port".</summary>
    public static JsonNode? At(this JsonObject? reply, string path) =>
        path.Split('.').Aggregate((JsonNode?)reply, (node, key) => (node as JsonObject)?[key]);

    /// <summary>A value as text that is safe to print; empty if there is none.</summary>
    public static string Text(this JsonObject? reply, string path) => Printable(reply.At(path));

    public static string[] Texts(this JsonObject? reply, string path) => [.. (reply.At(path) as JsonArray ?? []).Select(Printable)];

    public static T? Value<T>(this JsonObject? reply, string path)
        where T : struct => reply.At(path) is JsonValue value && value.TryGetValue(out T read) ? read : null;

    /// <summary>Replaces the control characters that would steer a terminal.</summary>
    public static string Printable(object? text) => string.Concat((text?.ToString() ?? "").Select(c => char.IsControl(c) ? '?' : c));
}
