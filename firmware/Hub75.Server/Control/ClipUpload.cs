using System;
using System.IO;
using Hub75.Protocols.Http;
using Hub75.Runtime.Content;
using Hub75.Server.Content;
using Hub75.Storage;

namespace Hub75.Server.Control;

/// <summary>A clip on its way to flash. It is checked as it comes, and takes its name only once it is whole.</summary>
internal sealed class ClipUpload : IBodySink
{
    private readonly ClipStore _store;
    private readonly string _name;
    private readonly ClipReader _reader = new();
    private IOpenFile? _file;
    private HttpResponse? _failure;

    private ClipUpload(ClipStore store, string name)
    {
        _store = store;
        _name = name;
        _file = store.BeginWriting();
    }

    /// <summary>Open has held the length against the room there is.</summary>
    public static int LargestBody(Device device) => int.MaxValue;

    public static HttpResponse? Open(Device device, HttpRequest request, long now)
    {
        if (request.Method != "PUT")
        {
            return request.ContentLength == 0 ? null : HttpResponse.Error(400, "This takes no body.");
        }

        ClipStore? store = device.Clips;
        string? name = ClipNames.FromQuery(request.Query);
        try
        {
            HttpResponse? refusal = store == null ? HttpResponse.Error(501, "This device's files cannot hold pictures.")
                : name == null ? HttpResponse.Error(400, "Give a name as ?name=, percent-encoded. " + ClipNames.Rule)
                : Refuse(store, name, request.ContentLength);
            request.Sink = refusal == null ? new ClipUpload(store!, name!) : null;
            return refusal;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return ContentRoutes.FlashError(e);
        }
    }

    public static HttpResponse Finish(Device device, HttpRequest request, long now)
    {
        var upload = (ClipUpload)request.Sink!;
        return upload._failure
            ?? (upload._reader.IsOver ? null : NoClip())
            ?? ContentRoutes.Change(device, now, () => upload.Keep(request.BodyLength))
            ?? ContentRoutes.List(device, request, now);
    }

    public void Write(int to, byte[] bytes, int from, int count)
    {
        for (int at = 0; at < count && _failure == null;)
        {
            int taken = _reader.Take(bytes, from + at, count - at);
            _failure = taken < 0 ? NoClip() : null;
            at += taken;
        }

        try
        {
            if (_failure == null)
            {
                _file!.Append(bytes, from, count);
            }
        }
        catch (Exception e)
        {
            _failure = ContentRoutes.FlashError(e);
        }
    }

    public void Close()
    {
        try
        {
            try
            {
                CloseFile();
            }
            finally
            {
                _store.EndWriting();
            }
        }
        catch (Exception)
        {
            // What is left goes with the next upload, or at the next boot.
        }
    }

    private static HttpResponse? Refuse(ClipStore store, string name, int bytes)
    {
        int free = store.FreeBytes;
        return store.IsWriting ? HttpResponse.Error(409, "Another picture is on its way in.")
            : bytes < 0 ? HttpResponse.Error(400, "An upload needs a Content-Length.")
            : store.Names.Length >= ClipStore.MostClips && !store.Has(name) ? HttpResponse.Error(413, "The device holds " + ClipStore.MostClips.ToString() + " pictures, which is the most. Remove one first.")
            : bytes > free ? HttpResponse.Error(413, "It does not fit: it takes " + bytes.ToString() + " bytes, and " + free.ToString() + " are free. Remove something, or shorten it.")
            : null;
    }

    private static HttpResponse NoClip() =>
        HttpResponse.Error(400, "This is not a whole clip in the device's format. The device's page and hub75 content add make one from a picture.");

    private void Keep(int bytes)
    {
        CloseFile();
        if (!_store.Keep(_name, bytes))
        {
            throw new IOException("it did not keep what was written");
        }
    }

    private void CloseFile()
    {
        IOpenFile? file = _file;
        _file = null;
        file?.Dispose();
    }
}
