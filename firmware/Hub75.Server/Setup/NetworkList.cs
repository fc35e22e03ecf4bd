using Hub75.Interop;
using Hub75.Text;

namespace Hub75.Server.Setup;

/// <summary>What a scan has found, as a JSON list: each name once, the strongest first. Anybody nearby can choose the names.</summary>
internal static class NetworkList
{
    private const int LongestName = 32;

    // About twenty ordinary ones. A reply takes several copies of it.
    private const int MostCharacters = 1000;

    /// <summary>Null until the scan is over.</summary>
    public static string? Read(IRadio radio)
    {
        byte[] name = new byte[LongestName];
        int[] facts = new int[2];
        string list = string.Empty;
        int length;
        while ((length = radio.NextNetwork(name, facts)) >= 0)
        {
            // A hidden network has no name. The rest are taken all the same, which frees them.
            if (length == 0 || list.Length >= MostCharacters)
            {
                continue;
            }

            string start = "{\"name\":" + new TextBuilder().AppendQuoted(Utf8.Decode(name, 0, length)).ToString();
            if (!list.Contains(start))
            {
                list += (list.Length == 0 ? start : "," + start) + ",\"dbm\":" + facts[0].ToString() + (facts[1] == 1 ? ",\"open\":true}" : ",\"open\":false}");
            }
        }

        return length == (int)Status.Busy ? null : "[" + list + "]";
    }
}
