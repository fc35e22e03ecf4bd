using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Runtime.Storage;

/// <summary>
/// What each large task may need of the managed heap, at most. nanoCLR can skip an instruction whose allocation fails
/// instead of throwing, so a task that might not fit is refused before it begins.
/// </summary>
internal static class HeapNeeds
{
    /// <summary>To answer a request, such as one for the status.</summary>
    public const int ToAnswer = 6 * 1024;

    /// <summary>What should stay free at the heap's fullest.</summary>
    public const int Margin = 16 * 1024;

    // The text itself, a copy with the token put back, and what is read back from flash to check it.
    private const int CopiesOfText = 3;

    // A place in the parser's index as that grows, and a share of the object that is made from it.
    private const int BytesForValue = 72;

    // Its message, and the copies that are made on the way to a reply.
    private const int BytesForProblem = 1000;

    // The tone curve, the schedules that are tried and the ring's spans.
    private const int PlanBytes = 6 * 1024;

    // The display, the services and their sockets.
    private const int RunningBytes = 12 * 1024;

    // In the scan map, as it is gathered, and in the table for the native side.
    private const int BytesForRun = 3 * 28;

    /// <summary>The longest config that is worth taking in.</summary>
    public static int LargestText(long free) => TextThatFits((free - ToAnswer) / CopiesOfText);

    /// <summary>The longest stored config that is opened at boot. It is not copied, so it need only leave room to run.</summary>
    public static int LargestStoredText(long free) => TextThatFits(free - ToAnswer - RunningBytes);

    /// <summary>To read and store a config, besides its text.</summary>
    public static int ToRead(byte[] text) => ToAnswer + ((CopiesOfText - 1) * text.Length) + ToParse(text);

    /// <summary>For the values of a text, which are counted by the commas and brackets outside its comments.</summary>
    public static int ToParse(byte[] text)
    {
        int values = 1;
        int last = 0;
        int opener = 0;
        for (int at = 0; at < text.Length; at++)
        {
            if ((at & Pause.ByteMask) == 0)
            {
                Pause.Now();
            }

            byte character = text[at];
            if (opener is 0 or '"')
            {
                values += character == ',' || (character | 0x20) == '{' ? 1 : 0;
                opener = character == '"' && last != '\\' ? opener ^ '"'
                    : opener == 0 && (character == '#' || (last == '/' && character is (byte)'/' or (byte)'*')) ? character
                    : opener;
            }
            else if (opener == '*' ? last == '*' && character == '/' : character is (byte)'\n' or (byte)'\r')
            {
                opener = last = 0;
                continue;
            }

            // UTF-16 has a zero beside each character.
            last = character == 0 ? last : last == '\\' ? 0 : character;
        }

        return BytesForValue * values;
    }

    /// <summary>How many errors, and as many warnings, can be described in what is left beside <see cref="ToRead"/>. One always can.</summary>
    public static int ProblemsThatFit(long spare) => spare > ConfigLimits.FileBytes * 4L ? int.MaxValue : 1 + (int)(spare / (2 * BytesForProblem));

    public static long ToPlan(DeviceConfig config)
    {
        Wiring wiring = config.Panel.Wiring;
        int tiles = config.Panel.Width / wiring.TileWidth;
        long runs = 0;
        foreach (WiringRun run in wiring.Runs)
        {
            runs += run.Clocks < tiles ? run.Clocks : tiles;
        }

        return PlanBytes + (config.Wall.Panels.Length * runs * BytesForRun);
    }

    private static int TextThatFits(long room) => room > ConfigLimits.FileBytes ? ConfigLimits.FileBytes : room < 0 ? 0 : (int)room;
}
