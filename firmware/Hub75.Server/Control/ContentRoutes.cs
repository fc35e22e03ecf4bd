using System;
using Hub75.Protocols.Http;
using Hub75.Runtime.Content;

namespace Hub75.Server.Control;

/// <summary>Listing, removing and choosing stored clips. <see cref="ClipUpload"/> adds them.</summary>
internal static class ContentRoutes
{
    public static HttpResponse List(Device device, HttpRequest request, long now)
    {
        ClipStore? store = device.Clips;
        try
        {
            JsonReply reply = new JsonReply().Number("freeBytes", store == null ? 0 : store.FreeBytes).Number("mostItems", ClipStore.MostClips).OpenList("items");
            for (int i = 0; store != null && i < store.Names.Length; i++)
            {
                Describe(reply.OpenItem(), store.Clips, i).Close();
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
        if (name == null || !device.Screen.Playlist.IsStored(name))
        {
            return HttpResponse.Error(404, "Nothing is stored under that name. Give one as ?name=, percent-encoded.");
        }

        return Change(device, now, () => device.Clips!.Remove(name)) ?? List(device, request, now);
    }

    public static HttpResponse? Play(Device device, HttpRequest request, long now) =>
        device.Screen.Play(DisplayRoutes.Member(request.Body, "play")?.Text ?? string.Empty, now)
            ? null
            : JsonReply.Error(400, "The body must be {\"play\": NAME}, with \"Playlist\", \"Clock\" or the name of what is stored.", new string[0]);

    /// <summary>Changes what is stored, with no clip open, and starts the playlist again. Null if all went well.</summary>
    public static HttpResponse? Change(Device device, long now, Action change)
    {
        HttpResponse? failure = null;
        try
        {
            device.Screen.Playlist.Rest();
            change();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            failure = FlashError(e);
        }

        device.Screen.Programme.Restart();
        device.Screen.Update(now);
        return failure;
    }

    public static HttpResponse FlashError(Exception fault) => JsonReply.Error(500, "The flash has failed, or is full.", new[] { fault.Message });

    private static JsonReply Describe(JsonReply reply, ClipList clips, int index) => reply
        .Text("name", clips.Names[index])
        .Number("bytes", clips.SizeOf(index))
        .Number("width", clips.WidthOf(index))
        .Number("height", clips.HeightOf(index))
        .Number("frames", clips.FramesOf(index))
        .Number("milliseconds", clips.MillisecondsOf(index));
}
