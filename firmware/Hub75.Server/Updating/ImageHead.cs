using Hub75.Config;
using Hub75.Interop;

namespace Hub75.Server.Updating;

/// <summary>The start of an image's file: ESP-IDF's header, and further on our stamp. docs/flashing.md has the layout.</summary>
internal static class ImageHead
{
    public const int StampBytes = StampRecord.Numbers * sizeof(int);
    public const int Bytes = Shared.StampOffset + StampBytes;

    /// <summary>Places in a stamp.</summary>
    public const int PresetAt = StampRecord.Preset * sizeof(int);
    public const int VersionAt = StampRecord.Version * sizeof(int);

    public const string NoUpdate = "This is not an update of Hub75Firmware. Send the file whose name ends in update.bin; the full file is for a cable.";
    public const string Damaged = "The file is damaged or cut short. Download it again.";

    private const int WordBytes = VersionAt - PresetAt;

    // Of esp_image_header_t.
    private const int Mark = 0xE9;
    private const int ChipIdAt = 12;
    private const int HasDigestAt = 23;
    private const int Esp32S3Id = 9;

    /// <summary>Why a file that begins so is no update for this board; null if it may be one.</summary>
    public static string? Fault(byte[] head, Chip chip, string preset)
    {
        const int Stamp = Shared.StampOffset;
        const int ProgramBytes = Stamp + (StampRecord.ProgramBytes * sizeof(int));
        string theirs = Word(head, Stamp + PresetAt);
        int chipId = head[ChipIdAt] | (head[ChipIdAt + 1] << 8);
        return head[0] != Mark || Word(head, Stamp) != "HUB75FW" ? NoUpdate
            : head[HasDigestAt] != 1 || theirs.Length == 0 || Word(head, Stamp + VersionAt).Length == 0 ? Damaged
            : chipId != (chip == Chip.Esp32S3 ? Esp32S3Id : 0) ? "This update is for another chip. The device needs the one for " + preset + "."
            : theirs != preset ? "This update is for the preset " + theirs + ". The device needs the one for " + preset + "."
            : (head[ProgramBytes] | head[ProgramBytes + 1] | head[ProgramBytes + 2] | head[ProgramBytes + 3]) == 0 ? "This image has no program inside, so only a cable can install it."
            : null;
    }

    /// <summary>A text of a stamp. It is empty unless it is what the build allows, and so needs no escaping.</summary>
    public static string Word(byte[] bytes, int at)
    {
        char[] word = new char[WordBytes];
        for (int length = 0; length < WordBytes; length++)
        {
            char next = word[length] = (char)bytes[at + length];
            if (next is not ((>= '0' and <= '9') or '.' or (>= 'A' and <= 'Z') or '_' or (>= 'a' and <= 'z') or '+' or '-'))
            {
                return next == 0 && length > 0 ? new string(word, 0, length) : string.Empty;
            }
        }

        return string.Empty;
    }
}
