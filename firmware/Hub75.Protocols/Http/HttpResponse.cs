using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Http;

internal sealed class HttpResponse
{
    public const string Json = "application/json";

    public HttpResponse(int status, string contentType, byte[] body)
    {
        Status = status;
        ContentType = contentType;
        Body = body;
    }

    public int Status { get; }

    public string ContentType { get; }

    public byte[] Body { get; }

    /// <summary>One more header, as "Name: value", or null.</summary>
    public string? Header { get; set; }

    /// <param name="message">ASCII that needs no escaping in JSON, and so never a client's text.</param>
    public static HttpResponse Error(int status, string message) =>
        new(status, Json, Wire.Ascii("{\"error\":\"" + message + "\",\"problems\":[]}"));

    public byte[] Head() => Wire.Ascii(
        "HTTP/1.1 " + Status.ToString() + " " + Reason() + "\r\nContent-Type: " + ContentType + "\r\nContent-Length: " + Body.Length.ToString()
        + "\r\nCache-Control: no-store\r\nConnection: close\r\n" + (Header == null ? "\r\n" : Header + "\r\n\r\n"));

    private string Reason() => Status switch
    {
        200 => "OK",
        302 => "Found",
        307 => "Temporary Redirect",
        400 => "Bad Request",
        401 => "Unauthorized",
        403 => "Forbidden",
        404 => "Not Found",
        405 => "Method Not Allowed",
        408 => "Request Timeout",
        409 => "Conflict",
        413 => "Content Too Large",
        414 => "URI Too Long",
        431 => "Request Header Fields Too Large",
        501 => "Not Implemented",
        503 => "Service Unavailable",
        _ => "Internal Server Error",
    };
}
