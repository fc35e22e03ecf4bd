using Hub75.Protocols.Transport;
using Hub75.Storage;

namespace Hub75.Runtime.Storage;

/// <summary>Counts the boots in a row that did not last, for one text of hub75.json. A new text starts from zero.</summary>
internal static class BootRecord
{
    public const string FileName = "hub75.boot";

    private const int CountAt = 4;
    private const int RecordBytes = 5;

    /// <summary>Notes that a boot has begun, and returns how many before it failed. A record cut short counts as none.</summary>
    public static int Begin(IFiles files, byte[]? config)
    {
        int fingerprint = config == null ? 0 : Fingerprint(config);
        byte[] record = files.Size(FileName) == RecordBytes ? files.Read(FileName) : new byte[RecordBytes];
        int failed = Wire.Read32(record, 0) == fingerprint ? record[CountAt] : 0;

        // At the top it stays, so a board that crashes for ever does not wear out its flash.
        if (failed < byte.MaxValue)
        {
            Wire.Write32(record, 0, fingerprint);
            record[CountAt] = (byte)(failed + 1);
            files.Write(FileName, record);
        }

        return failed;
    }

    private static int Fingerprint(byte[] text)
    {
        int hash = text.Length;
        foreach (byte value in text)
        {
            hash = (hash * 31) + value;
        }

        return hash;
    }
}
