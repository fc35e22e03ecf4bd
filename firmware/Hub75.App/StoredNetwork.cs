using System;
using System.IO;

namespace Hub75.App;

/// <summary>
/// The network in nanoCLR's own file, which is a HAL_Configuration_Wireless80211. nanoCLR would empty the file before
/// writing it, and after a power cut in between it would never start the radio again.
/// </summary>
internal sealed class StoredNetwork
{
    private const string FileName = "con_WN1_0.sys";

    // nanoCLR counts every file with WN1 in its name.
    private const string PartialName = "network.tmp";

    private const int AuthenticationAt = 8;
    private const int EncryptionAt = 9;
    private const int NameAt = 11;
    private const int PasswordAt = 43;
    private const int OptionsAt = 107;
    private const int FileBytes = 108;

    private const byte Open = 4;
    private const byte Wpa2 = 8;
    private const byte Unencrypted = 0;
    private const byte Wpa2Psk = 5;
    private const byte AutoConnect = 6;

    public StoredNetwork(byte[] name, byte[] password)
    {
        Name = name;
        Password = password;
    }

    public byte[] Name { get; }

    public byte[] Password { get; }

    public bool IsEmpty => Name.Length == 0;

    /// <summary>Null if the file cannot be read.</summary>
    public static StoredNetwork? Read(FlashFiles files)
    {
        try
        {
            byte[] file = files.Read(FileName);
            return file.Length < FileBytes ? null : new StoredNetwork(Field(file, NameAt, PasswordAt), Field(file, PasswordAt, OptionsAt - 1));
        }
        catch (IOException)
        {
            return null;
        }
    }

    public void Write(FlashFiles files)
    {
        byte[] file = new byte[FileBytes];
        file[0] = (byte)'W';
        file[1] = (byte)'N';
        file[2] = (byte)'1';
        file[AuthenticationAt] = Password.Length == 0 ? Open : Wpa2;
        file[EncryptionAt] = Password.Length == 0 ? Unencrypted : Wpa2Psk;
        file[OptionsAt] = AutoConnect;
        Array.Copy(Name, 0, file, NameAt, Name.Length);
        Array.Copy(Password, 0, file, PasswordAt, Password.Length);
        files.Write(PartialName, file);

        // littlefs puts it in the old one's place in one step.
        files.Move(PartialName, FileName);
    }

    private static byte[] Field(byte[] file, int start, int limit)
    {
        int end = start;
        while (end < limit && file[end] != 0)
        {
            end++;
        }

        byte[] field = new byte[end - start];
        Array.Copy(file, start, field, 0, field.Length);
        return field;
    }
}
