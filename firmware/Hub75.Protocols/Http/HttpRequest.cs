namespace Hub75.Protocols.Http;

/// <summary>The parts of a request that the device cares about. Absent headers are empty.</summary>
internal sealed class HttpRequest
{
    /// <summary>It came to the stream's port and not the control port.</summary>
    public bool OnStreamPort { get; set; }

    /// <summary>The caller's address.</summary>
    public int Peer { get; set; }

    public string Method { get; set; } = string.Empty;

    /// <summary>The method is GET or HEAD, which change nothing.</summary>
    public bool Reads => Method == "GET" || Method == "HEAD";

    public string Path { get; set; } = string.Empty;

    /// <summary>What follows the question mark.</summary>
    public string Query { get; set; } = string.Empty;

    public string Host { get; set; } = string.Empty;

    public string Authorization { get; set; } = string.Empty;

    public string IfMatch { get; set; } = string.Empty;

    /// <summary>Kept only on the stream's port.</summary>
    public string UserAgent { get; set; } = string.Empty;

    public bool AcceptsGzip { get; set; }

    /// <summary>The body's size, or -1 if it comes in chunks.</summary>
    public int ContentLength { get; set; }

    /// <summary>Set while the head is judged, this takes the body in place of <see cref="Body"/>.</summary>
    public IBodySink? Sink { get; set; }

    public byte[] Body { get; set; } = new byte[0];

    /// <summary>The bytes of the body that have come.</summary>
    public int BodyLength { get; set; }

    /// <summary>Whether If-Match lets a change go ahead, as RFC 9110 says in section 13.1.1.</summary>
    /// <param name="tag">The ETag of what would be changed, with its quotes.</param>
    public bool Expects(string tag)
    {
        bool matches = IfMatch is "" or "*";
        foreach (string given in IfMatch.Split(','))
        {
            matches |= given.Trim() == tag;
        }

        return matches;
    }
}

/// <summary>Takes a body that is too large for the heap, piece by piece.</summary>
internal interface IBodySink
{
    void Write(int to, byte[] bytes, int from, int count);

    /// <summary>The request is over, answered or not.</summary>
    void Close();
}

/// <summary>What an <see cref="HttpServer"/> serves.</summary>
internal interface IHttpHandler
{
    /// <summary>Judges a request by its head, before any memory goes to its body. Null lets it go on.</summary>
    HttpResponse? Refuse(HttpRequest request);

    int MaxBodyBytes(HttpRequest request);

    HttpResponse Answer(HttpRequest request, long now);
}
