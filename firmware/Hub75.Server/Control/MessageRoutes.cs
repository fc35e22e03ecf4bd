using Hub75.Config;
using Hub75.Protocols.Http;
using Hub75.Runtime.Storage;
using Hub75.Server.Content;

namespace Hub75.Server.Control;

internal static class MessageRoutes
{
    // The longest text with all but its ASCII escaped, and the other keys.
    public static int LargestBody(Device device) => (3 * TextItem.MostBytes) + 256;

    public static HttpResponse Put(Device device, HttpRequest request, long now)
    {
        long free = device.Platform.FreeMemory;
        if (free < HeapNeeds.ToRead(request.Body))
        {
            return HttpResponse.Error(413, "The message is too large for this board's memory.");
        }

        TextItem? message = MessageReader.Read(request.Body, out ConfigProblem[] problems);
        if (message == null)
        {
            return JsonReply.Error(400, "The message has errors, so nothing was changed.", ConfigRoutes.Describe(problems));
        }

        device.Screen.ShowMessage(message, true, now);
        return StatusReport.Of(device, free, now).Texts("warnings", ConfigRoutes.Describe(problems)).ToResponse();
    }

    public static HttpResponse? Delete(Device device, HttpRequest request, long now)
    {
        device.Screen.EndMessage(now);
        return null;
    }
}
