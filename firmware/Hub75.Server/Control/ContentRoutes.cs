using System;
using Hub75.Protocols.Http;
using Hub75.Runtime.Content;
using Hub75.Server.Content;
using Hub75.Storage;

namespace Hub75.Server.Control;

/// <summary>Listing, removing and choosing stored clips. <see cref="ClipUpload"/> adds them.</summary>
internal static class ContentRoutes
{
    public static HttpResponse List(Device device, HttpRequest request, long now)
    {
        ClipStore? store = device.Content.Store;
        try
        {
            JsonReply reply = new JsonReply().Number("freeBytes", store == null ? 0 : store.FreeBytes).Number("mostItems", ClipStore.MostClips).OpenList("items");
            foreach (string name in store?.Names ?? new string[0])
            {
                Describe(reply.OpenItem(), store!, name).Close();
            }

            return reply.CloseList().ToResponse();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return FlashError(e);
        }
    }

    public static HttpResponse Remove(Device device, HttpRequest request, long now)
    {
        string? name = ClipNames.FromQuery(request.Query);
        if (name == null || !device.Content.Has(name))
        {
            return HttpResponse.Error(404, "Nothing is stored under that name. Give one as ?name=, percent-encoded.");
        }

        return Change(device, now, () => device.Content.Store!.Remove(name)) ?? List(device, request, now);
    }

    public static HttpResponse? Play(Device device, HttpRequest request, long now) =>
        device.Content.Choose(DisplayRoutes.Member(request.Body, "play")?.Text ?? string.Empty, now)
            ? null
            : JsonReply.Error(400, "The body must be {\"play\": NAME}, with \"Playlist\", \"Clock\" or the name of what is stored.", new string[0]);

    /// <summary>Changes what is stored, with no clip open, and starts the playlist again. Null if all went well.</summary>
    public static HttpResponse? Change(Device device, long now, Action change)
    {
        HttpResponse? failure = null;
        try
        {
            device.Content.CloseFile();
            change();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            failure = FlashError(e);
        }

        device.Content.Refresh();
        device.Screen.Update(now);
        return failure;
    }

    public static HttpResponse FlashError(Exception fault) => JsonReply.Error(500, "The flash has failed, or is full.", new[] { fault.Message });

    private static JsonReply Describe(JsonReply reply, ClipStore store, string name)
    {
        byte[] head = new byte[ClipReader.HeadBytes];
        int size = store.SizeOf(name);
        if (size >= head.Length)
        {
            using IOpenFile file = store.Open(name);
            file.Read(0, head, head.Length);
        }

        return reply.Text("name", name)
            .Number("bytes", size)
            .Number("width", head[6] | (head[7] << 8))
            .Number("height", head[8] | (head[9] << 8))
            .Number("frames", head[10] | (head[11] << 8))
            .Number("milliseconds", BitConverter.ToInt32(head, 12));
    }
}
