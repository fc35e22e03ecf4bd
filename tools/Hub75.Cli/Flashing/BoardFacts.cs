using System.Globalization;
using System.Text.RegularExpressions;
using Hub75.Cli.Flashing.Wire;
using Hub75.Cli.Packaging;

namespace Hub75.Cli.Flashing;

/// <summary>What nanoff has read from a chip.</summary>
/// <param name="Revision">100 times the major revision, plus the minor; null if nanoff did not say.</param>
internal sealed partial record BoardFacts(string Chip, int? Revision, int Megabytes)
{
    /// <summary>Null if nanoff's output does not have them.</summary>
    public static BoardFacts? Parse(string output)
    {
        Match match = Details().Match(output);
        int Number(string name) => int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture);
        return match.Success ? new(match.Groups["chip"].Value, match.Groups["major"].Success ? (100 * Number("major")) + Number("minor") : null, Number("size")) : null;
    }

    /// <exception cref="CommandException">The image would not start on this chip.</exception>
    public void CheckRuns(EspImage image, string name)
    {
        string? fault =
            Chip != image.Chip.Name ? $"{name} is for the {image.Chip.Name}, and the board is an {Chip}."
            : Revision < image.LeastRevision ? $"{name} needs a chip of revision {Spelt(image.LeastRevision)} or later, and this one is {Spelt(Revision.Value)}. Use a preset for older chips, such as ESP32_REV0."
            : null;
        if (fault is not null)
        {
            throw new CommandException(fault);
        }
    }

    /// <summary>
    /// The table that leaves the board's files in place. That is usually the one for its size, but a board that was given the
    /// file for 4 MB by another tool has its files where that one puts them.
    /// </summary>
    /// <param name="files">Where the board has them now, if it has said.</param>
    /// <param name="asked">The user's choice.</param>
    public PartitionTable Table(FlashRegion? files, PartitionTable? asked)
    {
        PartitionTable[] fitting = [.. PartitionTable.All.Where(table => table.Megabytes <= Megabytes)];
        PartitionTable chosen = asked ?? fitting.FirstOrDefault(table => files == new FlashRegion(table.FilesAddress, table.FilesBytes)) ?? fitting.LastOrDefault() ?? PartitionTable.Smallest;
        return fitting.Contains(chosen) ? chosen : throw new CommandException($"The board has {Megabytes} MB of flash, and {chosen.Megabytes} are needed.");
    }

    private static string Spelt(int revision) => $"{revision / 100}.{revision % 100}";

    [GeneratedRegex(@"^(?<chip>ESP32[\w-]*)(.*revision v(?<major>[0-9]{1,3})\.(?<minor>[0-9]{1,2}))?.*\n(.*\n)*?Flash size (?<size>[0-9]{1,4})MB", RegexOptions.Multiline)]
    private static partial Regex Details();
}
