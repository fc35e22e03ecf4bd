using System.Net;
using Microsoft.AspNetCore.Http;

namespace Hub75.Simulator.Web;

/// <summary>Keeps other sites' pages, open in the same browser, from reading or driving a page of ours.</summary>
internal static class SameOriginGuard
{
    private const string ContentPolicy = "default-src 'self'; img-src 'self' data: blob:; base-uri 'none'; frame-ancestors 'none'";

    public static Task Invoke(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        return Refusal(context.Request) is { } reason
            ? Results.Text(reason + "\n", statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context)
            : next(context);
    }

    private static string? Refusal(HttpRequest request)
    {
        if (!NamesThisComputer(request.Host.Host))
        {
            return "Open this page by its IP address or as localhost.";
        }

        // Browsers send Sec-Fetch-Site to loopback only, and Origin with some requests only; Referer covers the rest.
        string own = $"{request.Scheme}://{request.Host.Value}";
        bool ours = request.Headers["Sec-Fetch-Site"].All(site => site is "same-origin" or "none")
            && request.Headers.Origin.All(origin => own.Equals(origin, StringComparison.OrdinalIgnoreCase))
            && request.Headers.Referer.All(page => $"{page}/".StartsWith(own + "/", StringComparison.OrdinalIgnoreCase));
        return ours ? null : "Requests from other sites' pages are refused. Paste this page's address into the address bar.";
    }

    /// <summary>Any other name may be one that a stranger's DNS has pointed here, which would make their page same-origin.</summary>
    private static bool NamesThisComputer(string host) =>
        IPAddress.TryParse(host, out _)
        || new[] { "localhost", Environment.MachineName, Environment.MachineName + ".local" }.Contains(host, StringComparer.OrdinalIgnoreCase);
}
