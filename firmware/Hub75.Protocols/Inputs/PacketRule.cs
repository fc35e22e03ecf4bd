using System;

namespace Hub75.Protocols.Inputs;

/// <summary>
/// Says which datagrams carry the next part of the frame, so that native code can place them with no C# for each.
/// It covers only packets that are plainly in order; any other goes to its receiver, which does the same work itself.
/// The constants are places in <see cref="Numbers"/> and <see cref="Slots"/>: native-interop/receiving/rule.h explains each.
/// </summary>
internal sealed class PacketRule
{
    public const int Handle = 0;
    public const int Sender = 1;
    public const int StopPosition = 2;
    public const int Source = 3;
    public const int AnyOrder = 4;
    public const int FrameNumber = 5;
    public const int Now = 6;

    // The layout of a header.
    public const int HeaderBytes = 7;
    public const int PositionAt = 8;
    public const int PositionBytes = 9;
    public const int FirstPosition = 10;
    public const int Stride = 11;
    public const int CountAt = 12;
    public const int CountBias = 13;
    public const int MostCount = 14;
    public const int SequenceAt = 15;
    public const int SequenceMask = 16;
    public const int LeastStep = 17;
    public const int EndFlagAt = 18;
    public const int EndFlagMask = 19;
    public const int SlotCount = 20;

    // The tally of the frame under way.
    public const int Packets = 21;
    public const int Bytes = 22;
    public const int First = 23;
    public const int Last = 24;
    public const int BeforeLast = 25;
    public const int Descents = 26;
    public const int Steps = 27;
    public const int FirstInStep = 28;
    public const int Jumps = 29;
    public const int ShortCount = 30;
    public const int Overflowed = 31;
    public const int Sequence = 32;
    public const int Misfits = 33;
    public const int MisfitPosition = 34;
    public const int MisfitCount = 35;

    // What the last wait did.
    public const int Placed = 36;
    public const int Stopped = 37;
    public const int Age = 38;
    public const int Outside = 39;
    public const int Ignored = 40;
    public const int Plain = 41;
    public const int Abandoned = 42;
    public const int OpenedBy = 43;

    // A sender that has been refused.
    public const int IgnoredHandle = 44;
    public const int IgnoredSender = 45;
    public const int IgnoredByteAt = 46;
    public const int IgnoredByteValue = 47;

    // Whether the openings are on offer, and whose bytes are in the frame.
    public const int Open = 48;
    public const int LastTag = 49;
    public const int LastSender = 50;

    public const int SlotSource = 0;
    public const int SlotSequence = 1;
    public const int SlotFrameNumber = 2;
    public const int SlotHeardAt = 3;
    public const int SlotFields = 4;

    public const int None = -1;

    /// <summary>The source of the slots that an opened rule fills.</summary>
    public const int FirstSource = 1;

    /// <summary>In a check: the bits must be those of the sender's first packet, whatever they are.</summary>
    public const int Copied = 1 << 24;

    /// <summary>A sequence number fewer than this many steps behind is late, and one that is fewer ahead has skipped some.</summary>
    public const int NearSteps = 20;

    private const int MostHeaderBytes = 128;

    // An opening is a handle, a tag, a layout, and a count of the checks that follow.
    private const int LayoutNumbers = SlotCount - HeaderBytes + 1;
    private const int OpeningNumbers = LayoutNumbers + 3;

    public PacketRule()
    {
        Numbers[Handle] = None;
        Numbers[IgnoredHandle] = None;
    }

    public readonly int[] Numbers = new int[LastSender + 1];

    /// <summary>A header, and a mask of the bits in which others must equal it.</summary>
    public readonly byte[] Pattern = new byte[2 * MostHeaderBytes];

    /// <summary>Those of all protocols, as only one has the display at a time.</summary>
    public int[] Slots = new int[0];

    /// <summary>Each protocol's rule, ready for a sender to put in force: see native-interop/receiving/opening.h.</summary>
    public int[] Openings = new int[0];

    /// <summary>A check that the masked bits of a header's byte have a value.</summary>
    public static int Check(int at, int value, int mask = 0xFF) => at | (mask << 8) | (value << 16);

    /// <summary>Whether a sequence number is the one after another. Some senders pass over 0.</summary>
    public static bool Follows(int sequence, int last, int mask) => sequence == ((last + 1) & mask) || (last == mask && sequence == 1);

    /// <summary>Covers nothing, until <see cref="Cover"/>.</summary>
    public void Suspend() => Numbers[Handle] = None;

    /// <summary>Forgets every protocol, before those of a new config are added.</summary>
    public void Clear()
    {
        Suspend();
        Numbers[Open] = 0;
        Slots = new int[0];
        Openings = new int[0];
    }

    /// <summary>Adds a protocol, and returns the place of its opening.</summary>
    /// <param name="layout">The numbers from <see cref="HeaderBytes"/> to <see cref="SlotCount"/>.</param>
    public int Add(Inputs.Source tag, int[] layout, int[] checks)
    {
        int at = Openings.Length;
        int[] openings = new int[at + OpeningNumbers + checks.Length];
        Array.Copy(Openings, openings, at);
        openings[at] = None;
        openings[at + 1] = (int)tag;
        Array.Copy(layout, 0, openings, at + 2, LayoutNumbers);
        openings[at + OpeningNumbers - 1] = checks.Length;
        Array.Copy(checks, 0, openings, at + OpeningNumbers, checks.Length);
        Openings = openings;
        int slotNumbers = layout[LayoutNumbers - 1] * SlotFields;
        Slots = slotNumbers > Slots.Length ? new int[slotNumbers] : Slots;
        return at;
    }

    /// <summary>Begins anew with an opening's layout, as the native side does for a first packet that passes its checks.</summary>
    public void Reset(int opening)
    {
        Array.Clear(Numbers, 0, IgnoredHandle);
        Array.Copy(Openings, opening + 2, Numbers, HeaderBytes, LayoutNumbers);
        Array.Clear(Pattern, MostHeaderBytes, MostHeaderBytes);
        for (int at = opening + OpeningNumbers, end = at + Openings[at - 1]; at < end; at++)
        {
            Pattern[MostHeaderBytes + (Openings[at] & 0xFF)] |= (byte)(Openings[at] >> 8);
        }

        Array.Clear(Slots, 0, Slots.Length);
        Numbers[Handle] = Numbers[Last] = Numbers[StopPosition] = None;
        Numbers[FrameNumber] = 1;
    }

    /// <summary>Covers packets like this one, from this sender to this socket.</summary>
    public void Cover(int handle, int sender, byte[] packet)
    {
        int[] numbers = Numbers;
        numbers[Handle] = handle;
        numbers[Sender] = sender;
        Array.Copy(packet, Pattern, numbers[HeaderBytes]);
    }

    /// <summary>Adds a packet to the tally, as the native side does.</summary>
    public void Count(int position, int sequence, int bytes)
    {
        int[] numbers = Numbers;
        int inStep = Follows(sequence, numbers[Sequence], numbers[SequenceMask]) ? 1 : 0;
        if (numbers[Packets] == 0)
        {
            numbers[First] = position;
            numbers[FirstInStep] = inStep;
        }
        else
        {
            numbers[Steps] += inStep;
            numbers[Descents] += position < numbers[Last] ? 1 : 0;
        }

        numbers[Plain] = 0;
        numbers[Packets]++;
        numbers[Bytes] += bytes;
        numbers[BeforeLast] = numbers[Last];
        numbers[Last] = position;
        numbers[Sequence] = sequence;
    }

    public void NextFrame()
    {
        int[] numbers = Numbers;
        numbers[Packets] = numbers[Bytes] = numbers[Descents] = numbers[Steps] = numbers[Jumps] = numbers[Overflowed] = numbers[Placed] = numbers[Plain] = 0;
        numbers[FrameNumber] = (numbers[FrameNumber] & 0x3FFFFFFF) + 1;
    }
}
