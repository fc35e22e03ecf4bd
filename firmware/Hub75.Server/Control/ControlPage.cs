using System.Text;
using Hub75.Protocols.Http;
using Hub75.Server.Page;

namespace Hub75.Server.Control;

/// <summary>The control page. Its text stays in flash until it is asked for.</summary>
internal static class ControlPage
{
    public static HttpResponse Html() => new(200, "text/html; charset=utf-8", Encoding.UTF8.GetBytes(PageText.Html))
    {
        Header = "Content-Security-Policy: default-src 'self'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'",
    };

    public static HttpResponse Script() => new(200, "text/javascript", Encoding.UTF8.GetBytes(PageText.Script));
}
