using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Discovery;

/// <summary>Answers the queries of the Distributed Display Protocol, http://www.3waylabs.com/ddp/.</summary>
internal static class DdpReplies
{
    private const int HeaderBytes = 10;
    private const int IdAt = 3;
    private const int LengthAt = 8;
    private const int Version1ReplyAndPush = 0x45;
    private const int StatusId = 251;

    /// <summary>The status, or an empty reply for any other ID.</summary>
    public static byte[] To(int id, Identity identity)
    {
        string json = id != StatusId ? string.Empty
            : "{\"status\":{\"man\":\"" + Identity.Product + "\",\"mod\":\"" + identity.Model + "\",\"ver\":\"" + Identity.Version
            + "\",\"name\":\"" + identity.Name + "\",\"width\":" + identity.Width.ToString() + ",\"height\":" + identity.Height.ToString()
            + ",\"streamPort\":" + identity.StreamPort.ToString() + ",\"controlPort\":" + identity.ControlPort.ToString() + ",\"push\":true}}";
        byte[] reply = new byte[HeaderBytes + json.Length];
        reply[0] = Version1ReplyAndPush;
        reply[IdAt] = (byte)id;
        Wire.Write16(reply, LengthAt, json.Length);
        Wire.WriteAscii(reply, HeaderBytes, json, json.Length);
        return reply;
    }
}
