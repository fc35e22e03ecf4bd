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

    /// <summary>A body that is read as it is sent, and never held whole.</summary>
    public HttpResponse(string contentType, IBodySource source)
        : this(200, contentType, new byte[0])
    {
        Source = source;
    }

    public IBodySource? Source { get; }

    public int Length => Source == null ? Body.Length : Source.Length;

    public int Status { get; }

    public bool HangsUp => Status == 0;

    public string ContentType { get; }

    public byte[] Body { get; }

    /// <summary>More headers, as "Name: value" with a line break between two; or null.</summary>
    public string? Header { get; set; }

    /// <param name="message">ASCII that needs no escaping in JSON, and so never a client's text.</param>
    public static HttpResponse Error(int status, string message) =>
        new(status, Json, Wire.Ascii("{\"error\":\"" + message + "\",\"problems\":[]}"));

    public static HttpResponse ShortOfMemory() => Error(503, "The device has too little memory for this request.");

    /// <summary>The connection is closed with no reply at all.</summary>
    public static HttpResponse HangUp() => new(0, string.Empty, new byte[0]);

    public byte[] Head() => Wire.Ascii(
        "HTTP/1.1 " + Status.ToString() + " " + Reason() + "\r\nContent-Type: " + ContentType + "\r\nContent-Length: " + Length.ToString()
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
        412 => "Precondition Failed",
        413 => "Content Too Large",
        414 => "URI Too Long",
        431 => "Request Header Fields Too Large",
        501 => "Not Implemented",
        503 => "Service Unavailable",
        _ => "Internal Server Error",
    };
}

internal interface IBodySource
{
    int Length { get; }

    /// <summary>Fills the buffer with the bytes from a place on, as far as there are any.</summary>
    void Read(int from, byte[] buffer);
}
