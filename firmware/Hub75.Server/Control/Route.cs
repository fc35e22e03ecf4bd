using Hub75.Protocols.Http;

namespace Hub75.Server.Control;

/// <summary>Answers a request. Null says that all went well, and makes the status the reply.</summary>
internal delegate HttpResponse? Handler(Device device, HttpRequest request, long now);

internal delegate int BodyLimit(Device device);

/// <summary>What one path does, for each method that it takes. All but GET need the token.</summary>
internal sealed class Route
{
    public Handler? Get { get; set; }

    public Handler? Put { get; set; }

    public Handler? Post { get; set; }

    public Handler? Delete { get; set; }

    /// <summary>Its changes need no token. They are made as soon as the head has come, so nobody is waited for.</summary>
    public bool IsForAnyone { get; set; }

    /// <summary>The most that a change's body may have, if that is more than 256 bytes.</summary>
    public BodyLimit? Limit { get; set; }

    /// <summary>Sees an authorized change before its body, and may refuse it or give it a <see cref="HttpRequest.Sink"/>.</summary>
    public Handler? Open { get; set; }

    public string Methods =>
        ((Get == null ? "" : ", GET, HEAD") + (Put == null ? "" : ", PUT") + (Post == null ? "" : ", POST") + (Delete == null ? "" : ", DELETE")).Substring(2);

    public Handler? For(HttpRequest request) =>
        request.Reads ? Get : request.Method == "PUT" ? Put : request.Method == "POST" ? Post : request.Method == "DELETE" ? Delete : null;
}
