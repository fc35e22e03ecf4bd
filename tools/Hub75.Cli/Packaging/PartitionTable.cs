using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace Hub75.Cli.Packaging;

/// <summary>
/// How a flash of one size is shared out: two slots for the image, and the file system where nanoFramework's own tables
/// have it. Only a cable can change a board's table, so these figures must stay as they are.
/// </summary>
internal sealed record PartitionTable(int Megabytes, int SlotBytes, int DeployBytes, int FilesAddress, int FilesBytes)
{
    public const int Address = 0x8000;

    private const int TableBytes = 0xC00;
    private const int LabelBytes = 16;
    private const byte App = 0;
    private const byte Data = 1;

    public static IReadOnlyList<PartitionTable> All { get; } =
    [
        new(4, SlotBytes: 0x1D0000, DeployBytes: 0x10000, FilesAddress: 0x3C0000, FilesBytes: 0x40000),
        new(8, SlotBytes: 0x230000, DeployBytes: 0x20000, FilesAddress: 0x490000, FilesBytes: 0x200000),
        new(16, SlotBytes: 0x230000, DeployBytes: 0x20000, FilesAddress: 0x490000, FilesBytes: 0x300000),
        new(32, SlotBytes: 0x230000, DeployBytes: 0x20000, FilesAddress: 0x490000, FilesBytes: 0x800000),
    ];

    public static PartitionTable Smallest => All[0];

    private static ReadOnlySpan<byte> EntryMark => [0xAA, 0x50];

    /// <summary>otadata comes before the first slot, so that a file which reaches that slot erases it on the way.</summary>
    private (string Label, byte Type, byte Subtype, int Address, int Bytes)[] Partitions =>
    [
        ("nvs", Data, 0x02, 0x9000, 0x4000),
        ("otadata", Data, 0x00, 0xD000, 0x2000),
        ("phy_init", Data, 0x01, 0xF000, 0x1000),
        ("ota_0", App, 0x10, ChipFlash.ImageAddress, SlotBytes),
        ("ota_1", App, 0x11, ChipFlash.ImageAddress + SlotBytes, SlotBytes),
        ("deploy", Data, 0x84, ChipFlash.ImageAddress + (2 * SlotBytes), DeployBytes),
        ("config", Data, 0x83, FilesAddress, FilesBytes),
    ];

    public static bool BeginsOne(ReadOnlySpan<byte> bytes) => bytes.StartsWith(EntryMark);

    /// <summary>The flash from the table to the first slot: the table in ESP-IDF's format, and then erased bytes.</summary>
    [SuppressMessage("Security", "CA5351", Justification = "The boot loader checks the table by its MD5.")]
    public byte[] UpToImage()
    {
        using var table = new MemoryStream(TableBytes);
        using var writer = new BinaryWriter(table);
        foreach ((string label, byte type, byte subtype, int address, int bytes) in Partitions)
        {
            writer.Write(EntryMark);
            writer.Write([type, subtype]);
            writer.Write(address);
            writer.Write(bytes);
            writer.Write(Encoding.ASCII.GetBytes(label.PadRight(LabelBytes, '\0')));
            writer.Write(0);
        }

        writer.Write([.. ChipFlash.Padded([0xEB, 0xEB], MD5.HashSizeInBytes), .. MD5.HashData(table.ToArray())]);
        return ChipFlash.Padded(table.ToArray(), ChipFlash.ImageAddress - Address);
    }
}
