using Hub75.Config;
using QRCoder;

namespace Hub75.Cli.Devices;

/// <summary>The way to a device's page. The token is in the link's fragment, which a browser sends to nobody.</summary>
internal static class PageLink
{
    // White on black whatever the terminal's theme, since a camera needs the light parts light.
    private const string WhiteOnBlack = "\e[97;40m";
    private const string Plain = "\e[0m";

    public static string Of(NetworkConfig network, string token) =>
        $"http://{network.Name.ToLowerInvariant()}.local:{network.Control.Port}/#token={Uri.EscapeDataString(token)}";

    /// <summary>Prints nothing for a device that takes no changes.</summary>
    public static void Print(NetworkConfig network, string token, TextWriter output, bool inColor)
    {
        if (token.Length == 0)
        {
            return;
        }

        string link = Of(network, token);
        output.WriteLine("Once the board is on your network, this link opens its page. It holds the token, so keep it private.");
        output.WriteLine($"  {link}");
        foreach (string line in QrCode(link))
        {
            output.WriteLine(inColor ? $"  {WhiteOnBlack}{line}{Plain}" : $"  {line}");
        }

        output.WriteLine($"Where {network.Name.ToLowerInvariant()}.local is not found, put the address that the wall shows in its place.");
    }

    /// <summary>Two rows of modules to a line, with ink for the light ones.</summary>
    private static IEnumerable<string> QrCode(string text)
    {
        using QRCodeData code = QRCodeGenerator.GenerateQrCode(text, QRCodeGenerator.ECCLevel.L);
        return [.. code.ModuleMatrix.Chunk(2).Select(rows => string.Concat(
            Enumerable.Range(0, rows[0].Length).Select(x => "█▄▀ "[(rows[0][x] ? 1 : 0) + (rows[^1][x] ? 2 : 0)])))];
    }
}
