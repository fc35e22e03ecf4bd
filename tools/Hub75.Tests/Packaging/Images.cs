using System.Security.Cryptography;
using System.Text;

namespace Hub75.Tests.Packaging;

/// <summary>Small files in the formats of ESP-IDF's esp_app_format.h, and of CLR_RECORD_ASSEMBLY in nanoCLR_Types.h.</summary>
internal static class Images
{
    public const byte Esp32 = 0;
    public const byte Esp32S3 = 9;
    public const string NativeCode = "mscorlib\0Hub75.Interop\0same" + "new!";

    public static byte[] Assemblies => [.. Assembly("mscorlib", "same"), .. Assembly("Hub75.App", ""), .. Assembly("Hub75.Interop", "new!")];

    /// <param name="flash">Byte 3 of the header: the size in its high half, the clock in its low. 0x20 is 4 MB at 40 MHz.</param>
    public static byte[] Esp(byte chip, byte[][] segments, bool digest = true, ushort revision = 0, byte flash = 0x20)
    {
        List<byte> image = [0xE9, (byte)segments.Length, 2, flash, .. new byte[8], chip, 0, 0, .. BitConverter.GetBytes(revision), .. new byte[6], digest ? (byte)1 : (byte)0];
        foreach (byte[] segment in segments)
        {
            image.AddRange([.. BitConverter.GetBytes(0x3F400020), .. BitConverter.GetBytes(segment.Length), .. segment]);
        }

        image.AddRange(new byte[15 - (image.Count % 16)]);
        image.Add(segments.SelectMany(segment => segment).Aggregate((byte)0xEF, (sum, value) => (byte)(sum ^ value)));
        return [.. image, .. digest ? SHA256.HashData([.. image]) : []];
    }

    public static byte[] BootLoader(byte chip = Esp32, bool digest = true, byte flash = 0x20, int bytes = 400) =>
        Esp(chip, [[.. Enumerable.Range(0, bytes).Select(i => (byte)i)]], digest, flash: flash);

    /// <summary>The stamp follows esp_app_desc_t, of 256 bytes, in the first segment.</summary>
    /// <param name="program">Null for an image with no stamp.</param>
    public static byte[] Clr(
        byte[] program, byte chip = Esp32, string preset = "ESP32_REV3", string version = "1.2.3", string nativeCode = NativeCode, int padding = 0, ushort revision = 0)
    {
        byte[] stamp = program is null ? [] :
        [
            .. "HUB75FW\0"u8, .. BitConverter.GetBytes(program.Length), .. BitConverter.GetBytes(84),
            .. Encoding.ASCII.GetBytes(preset.PadRight(32, '\0') + version.PadRight(32, '\0')), 0, 0, 0, 0, .. program,
        ];
        return Esp(chip, [[.. new byte[256], .. stamp], [.. Encoding.ASCII.GetBytes(nativeCode), .. new byte[padding]]], revision: revision);
    }

    public static byte[] Assembly(string name, string checksum)
    {
        byte[] file = [.. "NFMRK1"u8, .. new byte[118], 0, .. Encoding.ASCII.GetBytes(name), 0];
        Encoding.ASCII.GetBytes(checksum).CopyTo(file, 20);
        (file[36], file[40 + (11 * 4)], file[40 + (15 * 4)]) = (1, 124, (byte)file.Length);
        return [.. file, .. new byte[-file.Length & 3]];
    }

    /// <summary>The entries of a table in the format of esp_partition_info_t, as the columns of a partitions.csv.</summary>
    public static (string Label, int Type, int Subtype, int Address, int Bytes)[] Partitions(byte[] table) =>
    [
        .. table.Chunk(32).TakeWhile(entry => entry is [0xAA, 0x50, ..]).Select(entry =>
            (Encoding.ASCII.GetString(entry, 12, 16).TrimEnd('\0'), (int)entry[2], (int)entry[3], BitConverter.ToInt32(entry, 4), BitConverter.ToInt32(entry, 8))),
    ];
}
