using System;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Mqtt;

/// <summary>Makes the packets of MQTT 3.1.1 that a client with QoS 0 sends.</summary>
internal static class MqttPacket
{
    public const int Connected = 0x20;
    public const int Published = 0x30;
    public const int Subscribed = 0x90;
    public const int Ponged = 0xD0;

    private const int Retained = 1;

    /// <summary>Starts a clean session, with a retained will. An empty user name or password is left out.</summary>
    public static byte[] Connect(int keepAliveSeconds, byte[] client, byte[] willTopic, byte[] will, byte[] username, byte[] password)
    {
        const int CleanWithRetainedWill = 0x26;
        int texts = username.Length == 0 ? 3 : password.Length == 0 ? 4 : 5;
        int flags = CleanWithRetainedWill | (texts > 3 ? 0x80 : 0) | (texts > 4 ? 0x40 : 0);
        byte[] head = { 0, 4, (byte)'M', (byte)'Q', (byte)'T', (byte)'T', 4, (byte)flags, 0, (byte)keepAliveSeconds };
        return Make(0x10, head, new[] { client, willTopic, will, username, password }, texts, new byte[0]);
    }

    public static byte[] Subscribe(byte[] filter) => Make(0x82, new byte[] { 0, 1 }, new[] { filter }, 1, new byte[1]);

    public static byte[] PublishRetained(byte[] topic, byte[] payload) => Make(Published | Retained, new byte[0], new[] { topic }, 1, payload);

    public static byte[] Ping() => new byte[] { 0xC0, 0 };

    // Each of the texts has its length in front.
    private static byte[] Make(int type, byte[] head, byte[][] texts, int textCount, byte[] tail)
    {
        int length = head.Length + tail.Length;
        for (int i = 0; i < textCount; i++)
        {
            length += 2 + texts[i].Length;
        }

        byte[] packet = new byte[(length < 1 << 7 ? 2 : length < 1 << 14 ? 3 : 4) + length];
        int at = 0;
        packet[at++] = (byte)type;
        for (int rest = length; rest > 0; rest >>= 7)
        {
            packet[at++] = (byte)((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0));
        }

        at = Put(packet, at, head);
        for (int i = 0; i < textCount; i++)
        {
            Wire.Write16(packet, at, texts[i].Length);
            at = Put(packet, at + 2, texts[i]);
        }

        Put(packet, at, tail);
        return packet;
    }

    private static int Put(byte[] packet, int at, byte[] bytes)
    {
        if (bytes.Length > 0)
        {
            Array.Copy(bytes, 0, packet, at, bytes.Length);
        }

        return at + bytes.Length;
    }
}
