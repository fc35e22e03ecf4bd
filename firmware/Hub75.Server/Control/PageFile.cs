using System.Text;
using Hub75.Interop;
using Hub75.Protocols.Http;

namespace Hub75.Server.Control;

/// <summary>One of the page's files, from native-interop/assets/page. It is sent from flash, a piece at a time.</summary>
internal sealed class PageFile : IBodySource
{
    private readonly byte[] _name;

    private PageFile(string name)
    {
        _name = Encoding.UTF8.GetBytes(name);
        Length = Native.ReadAsset(_name, 0, new byte[1]);
    }

    /// <summary>Negative if there is no such file.</summary>
    public int Length { get; }

    // Each file is there compressed too, so this finds no name that is itself a compressed one's.
    public static bool Exists(string path) => path.StartsWith("/") && new PageFile(NameOf(path) + ".gz").Length >= 0;

    public static HttpResponse Get(Device device, HttpRequest request, long now)
    {
        string name = NameOf(request.Path);
        string type = name.EndsWith(".js") ? "text/javascript" : name.EndsWith(".css") ? "text/css" : "text/html; charset=utf-8";
        return new HttpResponse(type, new PageFile(request.AcceptsGzip ? name + ".gz" : name))
        {
            Header = (request.AcceptsGzip ? "Content-Encoding: gzip\r\n" : string.Empty)
                + "Content-Security-Policy: default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'",
        };
    }

    public void Read(int from, byte[] buffer) => _ = Native.ReadAsset(_name, from, buffer);

    private static string NameOf(string path) => path.Length == 1 ? "index.html" : path.Substring(1);
}
