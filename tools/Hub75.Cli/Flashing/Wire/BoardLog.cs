using System.Diagnostics;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Flashing.Wire;

/// <summary>Reads what the chip and the device program print, to learn how a start went.</summary>
internal static class BoardLog
{
    public const string Starting = "Hub75Firmware is starting";
    public const string Running = "Running the ";
    public const string RunningStored = Running + "stored config";
    public const string Address = "Address: ";
    public const string WifiTrouble = "Wi-Fi \"";

    private static readonly TimeSpan TimeToStart = TimeSpan.FromSeconds(6);

    // The largest config takes most of a minute to read, and the program gives a network 20 s before it says what is wrong.
    private static readonly TimeSpan TimeToReadConfig = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan TimeToJoin = TimeSpan.FromSeconds(25);

    // The first that fits is taken, since each of these faults also ends in the next one's words.
    private static readonly (string Sign, string Cause)[] Faults =
    [
        ("waiting for download", "The chip stays in its boot loader. Let go of BOOT, and press the reset button."),
        ("Brownout detector", "The chip restarts because its supply sags. Use another cable or USB port, and do not feed the panel from USB."),
        ("Guru Meditation", "The firmware crashes. If it does so while storing, its flash may be full."),
        ("abort() was called", "The firmware crashes. If it does so while storing, its flash may be full."),
        ("invalid header", "The board has no firmware. Name the firmware file too."),
        ("No bootable app", "The board has no firmware. Name the firmware file too."),
    ];

    /// <summary>Why a board that printed these lines does not answer; null if they do not say.</summary>
    public static string? Fault(IEnumerable<string> lines) =>
        Faults.FirstOrDefault(fault => lines.Any(line => line.Contains(fault.Sign, StringComparison.Ordinal))).Cause;

    /// <summary>Copies the device program's log from its start until it has its config, and its network if that is new.</summary>
    /// <returns>What it printed. Nothing comes from another program, or through some ports of the chip's own.</returns>
    public static List<string> FollowStart(WireLink link, bool untilJoined, TextWriter log)
    {
        List<string> lines = [];
        bool Follow(TimeSpan patience, params string[] ends)
        {
            long start = Stopwatch.GetTimestamp();
            for (TimeSpan left = patience; link.ReadLine(left) is { } line; left = patience - Stopwatch.GetElapsedTime(start))
            {
                // Before the first line comes the chip's own text, at another speed.
                int from = lines.Count > 0 ? 0 : line.IndexOf(Starting, StringComparison.Ordinal);
                if (from >= 0 && line.Length > 0)
                {
                    lines.Add(Replies.Printable(line[from..]));
                    log.WriteLine($"  board: {lines[^1]}");
                    if (ends.Any(end => lines[^1].StartsWith(end, StringComparison.Ordinal)))
                    {
                        return true;
                    }
                }

                if (left < TimeSpan.Zero && link.Lines.Count == 0)
                {
                    break;
                }
            }

            return false;
        }

        try
        {
            _ = Follow(TimeToStart, Starting) && Follow(TimeToReadConfig, Running) && untilJoined && Follow(TimeToJoin, Address, WifiTrouble);
        }
        catch (IOException)
        {
            // The port has gone with the restart.
        }

        return lines;
    }
}
