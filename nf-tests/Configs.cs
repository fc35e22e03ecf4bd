using Hub75.Config;
using Hub75.Text;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

/// <summary>Configs for tests, written with ' for ".</summary>
internal static class Configs
{
    public static byte[] Bytes(string json)
    {
        byte[] bytes = Utf8.Encode(json);
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = bytes[i] == '\'' ? (byte)'"' : bytes[i];
        }

        return bytes;
    }

    public static string Text(byte[] bytes) => Utf8.Decode(bytes, 0, bytes.Length);

    /// <summary>Reads a config that must have no problem at all.</summary>
    public static DeviceConfig Clean(string json)
    {
        ConfigResult result = ConfigReader.Read(Bytes(json));
        Assert.AreEqual(string.Empty, result.Problems.Length == 0 ? string.Empty : result.Problems[0].ToString());
        return result.Config!;
    }

    /// <summary>Checks that a config has just one problem, with this key and these words.</summary>
    public static ConfigProblem OneProblem(string json, bool isError, string key, string words)
    {
        ConfigResult result = ConfigReader.Read(Bytes(json));
        Assert.AreEqual(1, result.Problems.Length, json);
        Assert.AreEqual(isError, result.HasErrors, json);
        Assert.AreEqual(key, result.Problems[0].Key);
        Assert.Contains(Text(Bytes(words)), result.Problems[0].Message);
        return result.Problems[0];
    }
}
