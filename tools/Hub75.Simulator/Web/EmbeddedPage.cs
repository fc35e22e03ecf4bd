using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;

namespace Hub75.Simulator.Web;

public static class EmbeddedPage
{
    /// <summary>
    /// Serves each embedded resource whose name starts with <paramref name="prefix"/> under the rest of its name,
    /// and index.html as "/".
    /// </summary>
    public static void MapEmbeddedPage(this IEndpointRouteBuilder routes, Assembly assembly, string prefix)
    {
        var types = new FileExtensionContentTypeProvider();
        foreach (string resource in assembly.GetManifestResourceNames().Where(name => name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            string file = resource[prefix.Length..];
            types.TryGetContentType(file, out string? type);
            routes.MapGet(
                file == "index.html" ? "/" : "/" + file,
                context => Results.Stream(assembly.GetManifestResourceStream(resource)!, type).ExecuteAsync(context));
        }
    }
}
