using System.Text.RegularExpressions;
using Hub75.Config;

namespace Hub75.Cli.Packaging;

/// <summary>Where things go in a chip's flash.</summary>
/// <param name="Name">As Espressif, nanoff and ESP Web Tools spell it.</param>
/// <param name="ImageId">The chip's number in the header of an ESP-IDF image.</param>
/// <param name="ProgramAddress">Where nanoFramework's own tables have a program that is not inside the image.</param>
/// <param name="ProgramBytes">Its room there with 4 MB of flash, the least that will do.</param>
internal sealed partial record ChipFlash(Chip Chip, string Name, int ImageId, int BootLoaderAddress, int MostMegabytes, int ProgramAddress, int ProgramBytes)
{
    public const int ImageAddress = 0x10000;
    public const byte Erased = 0xFF;

    public static IReadOnlyList<ChipFlash> All { get; } =
    [
        new(Chip.Esp32, "ESP32", ImageId: 0, BootLoaderAddress: 0x1000, MostMegabytes: 16, ProgramAddress: 0x1E0000, ProgramBytes: 0x1C0000),
        new(Chip.Esp32S3, "ESP32-S3", ImageId: 9, BootLoaderAddress: 0, MostMegabytes: 32, ProgramAddress: 0x1B0000, ProgramBytes: 0x1F0000),
    ];

    public int ClrBytes => ProgramAddress - ImageAddress;

    /// <summary>Bytes that end as the flash is after erasing.</summary>
    public static byte[] Padded(ReadOnlySpan<byte> bytes, int length) => [.. bytes, .. Enumerable.Repeat(Erased, length - bytes.Length)];

    public static ChipFlash Of(Chip chip) => All.Single(flash => flash.Chip == chip);

    /// <summary>The chip of a nanoCLR preset. The classic ESP32's are those that name no other.</summary>
    public static ChipFlash OfTarget(string target) =>
        OtherChip().IsMatch(target)
            ? throw new CommandException($"The target {target} is for a chip that has no HUB75 port. Use an ESP32 or an ESP32-S3.")
            : Of(target.Contains("S3", StringComparison.OrdinalIgnoreCase) ? Chip.Esp32S3 : Chip.Esp32);

    /// <summary>Whether an image of this preset has PSRAM to use; null where that depends on the module.</summary>
    public static bool? PsramOfTarget(string target) =>
        target.Contains("OCTAL", StringComparison.OrdinalIgnoreCase) ? true : WithoutPsram().IsMatch(target) ? false : null;

    [GeneratedRegex(@"\AESP32_(BLE_)?REV\d\z", RegexOptions.IgnoreCase)]
    private static partial Regex WithoutPsram();

    [GeneratedRegex(@"ESP32_?(S2|[CHP]\d)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherChip();
}
