namespace Hub75.Protocols.Transport;

/// <summary>Big-endian numbers and ASCII text in packets.</summary>
internal static class Wire
{
    public static int Read16(byte[] packet, int at) => (packet[at] << 8) | packet[at + 1];

    public static int Read32(byte[] packet, int at) =>
        (packet[at] << 24) | (packet[at + 1] << 16) | (packet[at + 2] << 8) | packet[at + 3];

    public static void Write16(byte[] packet, int at, int value)
    {
        packet[at] = (byte)(value >> 8);
        packet[at + 1] = (byte)value;
    }

    public static void Write32(byte[] packet, int at, int value)
    {
        Write16(packet, at, value >> 16);
        Write16(packet, at + 2, value);
    }

    public static byte[] Ascii(string text)
    {
        byte[] bytes = new byte[text.Length];
        WriteAscii(bytes, 0, text, bytes.Length);
        return bytes;
    }

    /// <summary>Writes at most <paramref name="room"/> characters.</summary>
    public static void WriteAscii(byte[] packet, int at, string text, int room)
    {
        char[] characters = text.ToCharArray();
        for (int i = 0; i < characters.Length && i < room; i++)
        {
            packet[at + i] = (byte)characters[i];
        }
    }

    /// <summary>Anything but printable ASCII becomes a question mark.</summary>
    public static string ReadAscii(byte[] packet, int at, int count)
    {
        char[] characters = new char[count];
        for (int i = 0; i < count; i++)
        {
            int value = packet[at + i];
            characters[i] = value == '\t' ? ' ' : value >= ' ' && value <= '~' ? (char)value : '?';
        }

        return count == 0 ? string.Empty : new string(characters);
    }
}
