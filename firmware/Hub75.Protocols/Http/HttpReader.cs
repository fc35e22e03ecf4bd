using System;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Http;

/// <summary>
/// Parses one HTTP/1 request as its bytes come. It keeps one line at a time, so a browser's long cookies cost no memory,
/// and it copies the body in bulk.
/// </summary>
internal sealed class HttpReader
{
    /// <summary>The limit on everything but the body itself.</summary>
    public const int MaxHeadBytes = 8192;

    // Holds the longest token and the longest host name.
    private const int KeptLineBytes = 320;
    private const int Absent = -1;
    private const int Huge = 0x4000000;

    private readonly IHttpHandler _handler;
    private readonly RequestLine _requestLine = new();
    private byte[] _line = new byte[KeptLineBytes];
    private Part _part;
    private int _lineLength;
    private int _headBytes;
    private int _contentLength = Absent;
    private bool _chunked;
    private bool _expectsContinue;
    private int _bodyPromised;

    public HttpReader(IHttpHandler handler, bool onStreamPort)
    {
        _handler = handler;
        Request = new HttpRequest { OnStreamPort = onStreamPort };
    }

    private enum Part
    {
        RequestLine,
        Headers,
        Body,
        ChunkSize,
        ChunkEnd,
        Trailers,
        Done,
    }

    public HttpRequest Request { get; }

    /// <summary>The request has been read to its end.</summary>
    public bool Complete => _part == Part.Done;

    /// <summary>The answer, if the request has been refused.</summary>
    public HttpResponse? Refusal { get; private set; }

    /// <summary>The head has been accepted, and a body is on its way.</summary>
    public bool InBody => _part > Part.Headers && !Complete;

    /// <summary>The client will send its body only after "100 Continue".</summary>
    public bool AwaitsContinue => _expectsContinue && InBody;

    public void Feed(byte[] bytes, int count)
    {
        int at = 0;
        while (at < count && !Complete && Refusal == null)
        {
            at += _part == Part.Body ? TakeBody(bytes, at, count - at) : TakeText(bytes, at, count);
        }

        // The answer may need the memory.
        _line = Complete ? new byte[0] : _line;
    }

    // Negative unless the text is a number. Any that is too large to be allowed comes out as Huge.
    private static int ParseSize(string text, int radix)
    {
        int size = text.Length == 0 ? -1 : 0;
        foreach (char character in text.ToLower().ToCharArray())
        {
            int digit = "0123456789abcdef".IndexOf(character);
            if (digit < 0 || digit >= radix)
            {
                return -1;
            }

            size = (size * radix) + digit < Huge ? (size * radix) + digit : Huge;
        }

        return size;
    }

    private static bool AcceptsGzip(string encodings)
    {
        foreach (string encoding in encodings.Split(','))
        {
            string[] parts = encoding.Split(';');
            if (parts[0].Trim() == "gzip")
            {
                return parts.Length == 1 || parts[1].Trim().TrimEnd('0', '.') != "q=";
            }
        }

        return false;
    }

    private void Refuse(int status, string message) => Refusal = HttpResponse.Error(status, message);

    // Takes bytes up to the end of a line, and returns how many.
    private int TakeText(byte[] bytes, int start, int count)
    {
        int end = start;
        while (end < count && bytes[end] != '\n')
        {
            end++;
        }

        int taken = end - start + (end < count ? 1 : 0);
        for (int i = 0; _part == Part.RequestLine && i < taken; i++)
        {
            if (_requestLine.Add(bytes[start + i]) == Match.No)
            {
                Refuse(_requestLine.TooLong ? 414 : 400, _requestLine.TooLong ? "The URL is too long." : "This is not an HTTP/1 request.");
                return taken;
            }
        }

        int kept = end - start < KeptLineBytes - _lineLength ? end - start : KeptLineBytes - _lineLength;
        Array.Copy(bytes, start, _line, _lineLength, kept);
        _lineLength += kept;
        _headBytes += taken;
        if (_headBytes > MaxHeadBytes)
        {
            Refuse(431, (InBody ? "The body has too many chunks: with the headers, their sizes take more than " : "The request's headers are longer than ") + MaxHeadBytes.ToString() + " bytes.");
        }
        else if (end < count)
        {
            _lineLength -= _lineLength is > 0 and < KeptLineBytes && _line[_lineLength - 1] == '\r' ? 1 : 0;
            TakeLine();
            _lineLength = 0;
        }

        return taken;
    }

    private void TakeLine()
    {
        switch (_part)
        {
            case Part.RequestLine:
                TakeRequestLine();
                break;
            case Part.Headers when _lineLength == 0:
                EndHead();
                break;
            case Part.Headers:
                TakeHeader();
                break;
            case Part.ChunkSize:
                TakeChunkSize();
                break;
            case Part.ChunkEnd when _lineLength > 0:
                Refuse(400, "A chunk is longer than its size says.");
                break;
            case Part.ChunkEnd:
                _part = Part.ChunkSize;
                break;
            default:
                _part = _lineLength == 0 ? Part.Done : Part.Trailers;
                break;
        }
    }

    private void TakeRequestLine()
    {
        string[] words = Wire.ReadAscii(_line, 0, _lineLength).Split(' ');
        int mark = words[1].IndexOf('?');
        Request.Method = words[0];
        Request.Path = mark < 0 ? words[1] : words[1].Substring(0, mark);
        Request.Query = mark < 0 ? string.Empty : words[1].Substring(mark + 1);
        _part = Part.Headers;
    }

    private void TakeHeader()
    {
        int colon = 0;
        while (colon < _lineLength && _line[colon] != ':')
        {
            colon++;
        }

        if (colon == 0 || colon == _lineLength)
        {
            Refuse(400, "A header has no name.");
            return;
        }

        // Most of a browser's headers are of no interest, and their first letter shows it.
        if ((_line[0] | 0x20) is not ('a' or 'c' or 'e' or 'h' or 'i' or 't' or 'u'))
        {
            return;
        }

        switch (Wire.ReadAscii(_line, 0, colon).ToLower())
        {
            case "host":
                Request.Host = ValueAfter(colon);
                break;
            case "authorization":
                Request.Authorization = ValueAfter(colon);
                break;
            case "if-match":
                Request.IfMatch = ValueAfter(colon);
                break;
            case "user-agent" when Request.OnStreamPort:
                Request.UserAgent = ValueAfter(colon);
                break;
            case "accept-encoding":
                Request.AcceptsGzip = AcceptsGzip(ValueAfter(colon).ToLower());
                break;
            case "expect":
                _expectsContinue = ValueAfter(colon).ToLower() == "100-continue";
                break;
            case "content-length":
                TakeContentLength(_lineLength < KeptLineBytes ? ParseSize(ValueAfter(colon), 10) : -1);
                break;
            case "transfer-encoding" when ValueAfter(colon).ToLower() == "chunked":
                _chunked = true;
                break;
            case "transfer-encoding":
                Refuse(501, "The only transfer encoding is chunked.");
                break;
        }
    }

    private string ValueAfter(int colon) => Wire.ReadAscii(_line, colon + 1, _lineLength - colon - 1).Trim();

    private void TakeContentLength(int length)
    {
        if (length < 0 || (_contentLength != Absent && _contentLength != length))
        {
            Refuse(400, "Content-Length must be one number.");
        }

        _contentLength = length;
    }

    private void EndHead()
    {
        _part = _chunked ? Part.ChunkSize : _contentLength > 0 ? Part.Body : Part.Done;
        Request.ContentLength = _chunked ? Absent : _contentLength > 0 ? _contentLength : 0;
        Refusal = _handler.Refuse(Request);
        if (Refusal == null && _chunked && _contentLength != Absent)
        {
            Refuse(400, "A request cannot have both Content-Length and chunks.");
        }
        else if (Refusal == null && _part == Part.Body)
        {
            Grow(_contentLength);
        }
    }

    private void TakeChunkSize()
    {
        string line = Wire.ReadAscii(_line, 0, _lineLength);
        int extension = line.IndexOf(';');
        int size = ParseSize((extension < 0 ? line : line.Substring(0, extension)).Trim(), 16);
        _part = size == 0 ? Part.Trailers : Part.Body;
        if (size < 0)
        {
            Refuse(400, "A chunk's size is not a hexadecimal number.");
        }
        else if (size > 0)
        {
            Grow(size);
        }
    }

    private void Grow(int more)
    {
        int limit = _handler.MaxBodyBytes(Request);
        if (more > limit - _bodyPromised)
        {
            Refuse(413, "The body is larger than " + limit.ToString() + " bytes, which is the most that the device takes here.");
            return;
        }

        _bodyPromised += more;
        if (Request.Sink == null)
        {
            byte[] body = new byte[_bodyPromised];
            Array.Copy(Request.Body, body, Request.BodyLength);
            Request.Body = body;
        }
    }

    private int TakeBody(byte[] bytes, int at, int count)
    {
        int wanted = _bodyPromised - Request.BodyLength;
        count = count < wanted ? count : wanted;
        if (Request.Sink == null)
        {
            Array.Copy(bytes, at, Request.Body, Request.BodyLength, count);
        }
        else
        {
            Request.Sink.Write(Request.BodyLength, bytes, at, count);
        }

        Request.BodyLength += count;
        if (count == wanted)
        {
            _part = _chunked ? Part.ChunkEnd : Part.Done;
        }

        return count;
    }
}
