using Hub75.Cli.Packaging;

namespace Hub75.Cli.Flashing;

/// <summary>What is to go on a board, checked as far as it can be without one.</summary>
/// <param name="Table">The user's choice of partition table, if any.</param>
internal sealed record FlashJob(ImageToFlash? Image, PartitionTable? Table, ProgramFile? Program, BoardSettings? Settings)
{
    /// <summary>What would be done, as a script for this system's usual shell.</summary>
    public IEnumerable<string> Describe(Nanoff nanoff, SerialLine line)
    {
        if (Image is not null)
        {
            PartitionTable table = Table ?? PartitionTable.Smallest;
            yield return nanoff.Describe(NanoffStep.Identify, line);
            yield return $"# For a board with {table.Megabytes} MB of flash:\n{nanoff.Describe(Image.Step(table, table.Megabytes), line)}";
        }

        if (Program is not null)
        {
            yield return nanoff.Describe(NanoffStep.Program(Program), line);
        }

        if (Settings is not null)
        {
            yield return $"# hub75 itself would store {Settings.Subject} through {line.Port}, and restart the board.";
        }
    }
}
