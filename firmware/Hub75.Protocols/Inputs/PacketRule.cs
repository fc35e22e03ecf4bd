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

    // The tally of the frame under way.
    public const int Packets = 20;
    public const int Bytes = 21;
    public const int First = 22;
    public const int Last = 23;
    public const int BeforeLast = 24;
    public const int Descents = 25;
    public const int Steps = 26;
    public const int FirstInStep = 27;
    public const int Jumps = 28;
    public const int ShortCount = 29;
    public const int Overflowed = 30;
    public const int Sequence = 31;
    public const int Misfits = 32;
    public const int MisfitPosition = 33;
    public const int MisfitCount = 34;

    // What the last wait did.
    public const int Placed = 35;
    public const int Stopped = 36;
    public const int Age = 37;
    public const int Outside = 38;
    public const int Ignored = 39;
    public const int Plain = 40;
    public const int Abandoned = 41;

    // A sender that has been refused.
    public const int IgnoredHandle = 42;
    public const int IgnoredSender = 43;
    public const int IgnoredByteAt = 44;
    public const int IgnoredByteValue = 45;

    public const int SlotSource = 0;
    public const int SlotSequence = 1;
    public const int SlotFrameNumber = 2;
    public const int SlotHeardAt = 3;
    public const int SlotFields = 4;

    public const int None = -1;

    /// <summary>A sequence number fewer than this many steps behind is late, and one that is fewer ahead has skipped some.</summary>
    public const int NearSteps = 20;

    private const int MostHeaderBytes = 128;

    public PacketRule()
    {
        Numbers[Handle] = None;
        Numbers[IgnoredHandle] = None;
    }

    public readonly int[] Numbers = new int[IgnoredByteValue + 1];

    /// <summary>A header, and a mask of the bits in which others must equal it.</summary>
    public readonly byte[] Pattern = new byte[2 * MostHeaderBytes];

    public int[] Slots = new int[0];

    /// <summary>Whether a sequence number is the one after another. Some senders pass over 0.</summary>
    public static bool Follows(int sequence, int last, int mask) => sequence == ((last + 1) & mask) || (last == mask && sequence == 1);

    /// <summary>Covers nothing, until <see cref="Cover"/>.</summary>
    public void Suspend() => Numbers[Handle] = None;

    /// <summary>Begins anew for another protocol or sender.</summary>
    /// <param name="layout">The numbers from <see cref="HeaderBytes"/> to <see cref="EndFlagMask"/>.</param>
    /// <param name="mask">For the header.</param>
    public void Reset(int[] layout, byte[] mask, int[] slots)
    {
        Array.Clear(Numbers, 0, IgnoredHandle);
        Array.Copy(layout, 0, Numbers, HeaderBytes, layout.Length);
        Array.Copy(mask, 0, Pattern, MostHeaderBytes, mask.Length);
        Array.Clear(slots, 0, slots.Length);
        Slots = slots;
        Numbers[Handle] = None;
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
