using Hub75.Text;

namespace Hub75.NfTests;

/// <summary>Packets laid out as each protocol's specification says, with none of the firmware's constants.</summary>
internal static class Packets
{
    public static byte[] Ddp(int flags, int offset, byte[] data, int type = 0x0B, int sequence = 0, int id = 1)
    {
        byte[] header = new byte[(flags & 0x10) == 0 ? 10 : 14];
        header[0] = (byte)flags;
        header[1] = (byte)sequence;
        header[2] = (byte)type;
        header[3] = (byte)id;
        Put(header, 4, offset >> 16);
        Put(header, 6, offset);
        Put(header, 8, data.Length);
        return Bytes.Join(header, data);
    }

    public static byte[] ArtNet(int opcode, int bytes = 14)
    {
        byte[] packet = Bytes.Join(Utf8.Encode("Art-Net"), new byte[bytes - 7]);
        packet[9] = (byte)(opcode >> 8);
        packet[11] = 14;
        return packet;
    }

    public static byte[] ArtDmx(int universe, byte[] data, int sequence = 0)
    {
        byte[] header = ArtNet(0x5000, 18);
        header[12] = (byte)sequence;
        header[14] = (byte)universe;
        header[15] = (byte)(universe >> 8);
        Put(header, 16, data.Length);
        return Bytes.Join(header, data);
    }

    public static byte[] Sacn(int universe, byte[] data, int sequence, int priority = 100, int cid = 1, int options = 0, int sync = 0)
    {
        byte[] header = Acn(126, data.Length, 4, 2);
        header[37] = (byte)cid;
        header[108] = (byte)priority;
        Put(header, 109, sync);
        header[111] = (byte)sequence;
        header[112] = (byte)options;
        Put(header, 113, universe);
        Put(header, 115, 0x7000 + 11 + data.Length);
        Put(header, 117, 0x02A1);
        Put(header, 121, 1);
        Put(header, 123, data.Length + 1);
        return Bytes.Join(header, data);
    }

    public static byte[] SacnSync(int universe)
    {
        byte[] packet = Acn(49, 0, 8, 1);
        packet[37] = 1;
        Put(packet, 45, universe);
        return packet;
    }

    public static byte[] DnsQuery(string name, int type, int questionClass = 1)
    {
        byte[] query = Bytes.FromHex("12 34 00 00 00 01 00 00 00 00 00 00");
        foreach (string label in name.Split('.'))
        {
            query = Bytes.Join(Bytes.Join(query, new[] { (byte)label.Length }), Utf8.Encode(label));
        }

        byte[] end = new byte[5];
        Put(end, 1, type);
        Put(end, 3, questionClass);
        return Bytes.Join(query, end);
    }

    private static byte[] Acn(int bytes, int more, int rootVector, int framingVector)
    {
        byte[] packet = new byte[bytes];
        packet[1] = 0x10;
        Utf8.Encode("ASC-E1.17").CopyTo(packet, 4);
        Put(packet, 16, 0x7000 + bytes + more - 16);
        packet[21] = (byte)rootVector;
        Put(packet, 38, 0x7000 + bytes + more - 38);
        packet[43] = (byte)framingVector;
        return packet;
    }

    private static void Put(byte[] packet, int at, int value)
    {
        packet[at] = (byte)(value >> 8);
        packet[at + 1] = (byte)value;
    }
}
