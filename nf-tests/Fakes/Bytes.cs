using System;
using Hub75.Text;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

internal static class Bytes
{
    /// <summary>Bytes that differ from their neighbours, and from those of another seed.</summary>
    public static byte[] Noise(int count, int seed)
    {
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++)
        {
            bytes[i] = (byte)(1 + (((i * 7) + (seed * 31)) % 251));
        }

        return bytes;
    }

    public static byte[] Slice(byte[] bytes, int from, int count)
    {
        byte[] slice = new byte[count];
        Put(slice, 0, bytes, from, count);
        return slice;
    }

    public static byte[] Join(byte[] first, byte[] second)
    {
        byte[] both = new byte[first.Length + second.Length];
        Put(both, 0, first, 0, first.Length);
        Put(both, first.Length, second, 0, second.Length);
        return both;
    }

    public static byte[] FromHex(string hex)
    {
        string[] pairs = hex.Split(' ');
        byte[] bytes = new byte[pairs.Length];
        for (int i = 0; i < pairs.Length; i++)
        {
            bytes[i] = Convert.ToByte(pairs[i], 16);
        }

        return bytes;
    }

    public static string Text(byte[] bytes) => Utf8.Decode(bytes, 0, bytes.Length);

    public static void AssertEqual(byte[] expected, byte[] actual) =>
        Assert.AreEqual(Convert.ToBase64String(expected), Convert.ToBase64String(actual));

    private static void Put(byte[] to, int at, byte[] from, int start, int count)
    {
        if (count > 0)
        {
            Array.Copy(from, start, to, at, count);
        }
    }
}
