using System.Buffers.Binary;
using System.Text;

namespace Hub75.Tests.Server;

/// <summary>Reads a DNS response as RFC 1035 lays it out, and fails on any byte out of place.</summary>
internal static class DnsMessage
{
    public sealed record Entry(string Name, int Type, int Class, byte[] Data);

    public static List<Entry> Parse(byte[] message)
    {
        int Word(int at) => BinaryPrimitives.ReadUInt16BigEndian(message.AsSpan(at));
        int at = 12;
        for (int question = 0; question < Word(4); question++)
        {
            Labels(message, ref at);
            at += 4;
        }

        List<Entry> entries = [];
        while (entries.Count < Word(6) + Word(8) + Word(10))
        {
            string name = string.Join('.', Labels(message, ref at));
            entries.Add(new Entry(name, Word(at), Word(at + 2), message[(at + 10)..(at + 10 + Word(at + 8))]));
            at += 10 + Word(at + 8);
        }

        Assert.Equal(message.Length, at);
        return entries;
    }

    public static string[] Labels(byte[] data, int at = 0) => Labels(data, ref at);

    private static string[] Labels(byte[] message, ref int at)
    {
        List<string> labels = [];
        while (at < message.Length && message[at] is > 0 and < 0xC0)
        {
            labels.Add(Encoding.ASCII.GetString(message, at + 1, message[at]));
            at += 1 + message[at];
        }

        at += at < message.Length && message[at] != 0 ? 2 : 1;
        return [.. labels];
    }
}
