using System.Collections;
using System.Text;
using Hub75.Protocols.Http;
using Hub75.Text;

namespace Hub75.Server.Control;

/// <summary>A JSON object as a response. Its parts are joined and encoded natively, so a status request hardly delays a frame.</summary>
internal sealed class JsonReply
{
    private readonly ArrayList _parts = new();
    private bool _empty = true;

    public JsonReply()
    {
        _parts.Add("{");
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
        Add(key, "[");
        for (int i = 0; i < values.Length; i++)
        {
            _parts.Add(i == 0 ? Quote(values[i]) : "," + Quote(values[i]));
        }

        _parts.Add("]");
        return this;
    }

    /// <summary>Begins an object inside this one, up to <see cref="Close"/>.</summary>
    public JsonReply Open(string key)
    {
        Add(key, "{");
        _empty = true;
        return this;
    }

    /// <summary>Begins a list of objects, up to <see cref="CloseList"/>.</summary>
    public JsonReply OpenList(string key)
    {
        Add(key, "[");
        _empty = true;
        return this;
    }

    /// <summary>Begins an object in a list, up to <see cref="Close"/>.</summary>
    public JsonReply OpenItem()
    {
        _parts.Add(_empty ? "{" : ",{");
        _empty = true;
        return this;
    }

    public JsonReply CloseList()
    {
        _parts.Add("]");
        _empty = false;
        return this;
    }

    public JsonReply Close()
    {
        _parts.Add("}");
        _empty = false;
        return this;
    }

    public HttpResponse ToResponse(int status = 200)
    {
        Close();
        return new HttpResponse(status, HttpResponse.Json, Encoding.UTF8.GetBytes(string.Concat((string[])_parts.ToArray(typeof(string)))));
    }

    /// <summary>A value that is JSON already.</summary>
    public JsonReply Add(string key, string json)
    {
        _parts.Add(string.Concat(_empty ? "\"" : ",\"", key, "\":", json));
        _empty = false;
        return this;
    }

    private static string Quote(string text) => new TextBuilder().AppendQuoted(text).ToString();
}
