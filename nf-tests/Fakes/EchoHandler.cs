using Hub75.Protocols.Http;
using Hub75.Text;

namespace Hub75.NfTests;

/// <summary>Answers with what it was asked, and takes bodies of up to 100 bytes.</summary>
internal sealed class EchoHandler : IHttpHandler
{
    public HttpResponse? Refuse(HttpRequest request) => request.Path == "/locked" ? HttpResponse.Error(401, "Locked.") : null;

    public int MaxBodyBytes(HttpRequest request) => 100;

    public HttpResponse Answer(HttpRequest request, long now) => new(200, "text/plain", Utf8.Encode(
        request.Method + "|" + request.Path + "|" + request.Query + "|" + request.Host + "|" + request.Authorization + "|" + Bytes.Text(request.Body)));
}
