using System;
using System.Text;
using Hub75.Protocols.Http;
using Hub75.Text;

namespace Hub75.Server.Control;

/// <summary>A JSON object as a response. Its parts are joined and encoded natively.</summary>
internal sealed class JsonReply
{
    // Each string costs about 30 bytes besides its text, so they are joined as they come.
    private const int MostParts = 16;

    private readonly string[] _parts = new string[MostParts];
    private int _count;
    private bool _empty = true;

    public JsonReply()
    {
        Put("{", true);
    }

    public static HttpResponse Error(int status, string message, string[] problems) =>
        new JsonReply().Add("error", Quote(message)).Texts("problems", problems).ToResponse(status);

    public JsonReply Number(string key, long value) => Add(key, value.ToString());

    public JsonReply Decimal(string key, double value) => Add(key, new TextBuilder(16).Append(value, 1).ToString());

    public JsonReply Flag(string key, bool value) => Add(key, value ? "true" : "false");

    /// <summary>A string that needs no escaping.</summary>
    public JsonReply Word(string key, string value) => Add(key, "\"" + value + "\"");

    public JsonReply Text(string key, string value) => Add(key, Quote(value));

    /// <summary>A list of one or more strings that need no escaping.</summary>
    public JsonReply Words(string key, string[] values)
    {
        string list = "[\"" + values[0];
        for (int i = 1; i < values.Length; i++)
        {
            list += "\",\"" + values[i];
        }

        return Add(key, list + "\"]");
    }

    public JsonReply Texts(string key, string[] values)
    {
        OpenList(key);
        foreach (string value in values)
        {
            Put(_empty ? Quote(value) : "," + Quote(value), false);
        }

        return CloseList();
    }

    /// <summary>Begins an object inside this one, up to <see cref="Close"/>.</summary>
    public JsonReply Open(string key) => Put(Member(key, "{"), true);

    /// <summary>Begins a list of objects, up to <see cref="CloseList"/>.</summary>
    public JsonReply OpenList(string key) => Put(Member(key, "["), true);

    /// <summary>Begins an object in a list, up to <see cref="Close"/>.</summary>
    public JsonReply OpenItem() => Put(_empty ? "{" : ",{", true);

    public JsonReply CloseList() => Put("]", false);

    public JsonReply Close() => Put("}", false);

    public HttpResponse ToResponse(int status = 200)
    {
        Close();
        Join();
        return new HttpResponse(status, HttpResponse.Json, Encoding.UTF8.GetBytes(_parts[0]));
    }

    /// <summary>A value that is JSON already.</summary>
    public JsonReply Add(string key, string json) => Put(Member(key, json), false);

    // Most texts are plain ASCII, which a board quotes five times faster this way.
    private static string Quote(string text)
    {
        Pause.Now();
        foreach (char character in text.ToCharArray())
        {
            if (character is < ' ' or > '~' or '"' or '\\')
            {
                return new TextBuilder().AppendQuoted(text).ToString();
            }
        }

        return "\"" + text + "\"";
    }

    private string Member(string key, string json) => string.Concat(_empty ? "\"" : ",\"", key, "\":", json);

    private JsonReply Put(string part, bool opens)
    {
        Pause.Sometimes();
        if (_count == MostParts)
        {
            Join();
        }

        _parts[_count++] = part;
        _empty = opens;
        return this;
    }

    private void Join()
    {
        _parts[0] = string.Concat(_parts);
        Array.Clear(_parts, 1, MostParts - 1);
        _count = 1;
    }
}
