using System.Text;
using Spectre.Console;

namespace Hub75.Cli.Flashing;

/// <summary>A network for the board to join. Not a record, whose ToString would print the password.</summary>
internal sealed class WifiNetwork
{
    public const string PasswordVariable = "HUB75_WIFI_PASSWORD";

    // nanoCLR keeps each with a closing NUL in Wi-Fi's own 32 and 64 bytes, and drops a longer one without a word.
    private const int NameBytes = 31;
    private const int PasswordBytes = 63;
    private const int ShortestPassword = 8;

    public WifiNetwork(string name, Func<string> password)
    {
        Name = Encoding.UTF8.GetByteCount(name) is > 0 and <= NameBytes
            ? name
            : throw new CommandException($"nanoFramework takes a Wi-Fi name of 1 to {NameBytes} bytes.");
        Password = password();
        if (Encoding.UTF8.GetByteCount(Password) is not (0 or (>= ShortestPassword and <= PasswordBytes)) || Password.Contains('\0'))
        {
            throw new CommandException($"nanoFramework takes a Wi-Fi password of {ShortestPassword} to {PasswordBytes} bytes, or none for an open network.");
        }
    }

    public string Name { get; }

    public string Password { get; }

    /// <summary>As nanoCLR stores it: HAL_Configuration_Wireless80211 in nf-interpreter's nanoHAL_Network.h.</summary>
    public byte[] Block() => Block(Name, Password);

    /// <summary>What nanoCLR stores for no network at all.</summary>
    public static byte[] EmptyBlock() => Block("", "");

    /// <summary>From the environment, the keyboard or standard input. On the command line, other users could read it.</summary>
    public static string AskPassword()
    {
        if (Environment.GetEnvironmentVariable(PasswordVariable) is { } password)
        {
            return password;
        }

        if (Console.IsInputRedirected)
        {
            return Console.ReadLine()
                ?? throw new CommandException($"The Wi-Fi password is missing. Set {PasswordVariable}, or give it as a line on standard input.");
        }

        var terminal = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes };
        return AnsiConsole.Create(terminal).Prompt(new TextPrompt<string>("Wi-Fi password (Enter for none):").Secret(mask: null).AllowEmpty());
    }

    private static byte[] Block(string name, string password)
    {
        const byte Open = 4, Wpa2 = 8, Unencrypted = 0, Wpa2Psk = 5, AnyRadio = 0, AutoConnect = 6;
        static byte[] Field(string text, int bytes) => [.. Encoding.UTF8.GetBytes(text), .. new byte[bytes + 1 - Encoding.UTF8.GetByteCount(text)]];

        byte[] security = password.Length == 0 ? [Open, Unencrypted] : [Wpa2, Wpa2Psk];
        return [.. "WN1\0"u8, .. new byte[sizeof(int)], .. security, AnyRadio, .. Field(name, NameBytes), .. Field(password, PasswordBytes), AutoConnect];
    }
}
