namespace Hub75.Protocols.Lighting;

/// <summary>The header of the Distributed Display Protocol, http://www.3waylabs.com/ddp/.</summary>
internal static class Ddp
{
    public const int HeaderBytes = 10;
    public const int TimecodeBytes = 4;
    public const int SequenceAt = 1;
    public const int TypeAt = 2;
    public const int IdAt = 3;
    public const int OffsetAt = 4;
    public const int LengthAt = 8;

    // The first byte.
    public const int VersionMask = 0xC0;
    public const int Version1 = 0x40;
    public const int Timecode = 0x10;
    public const int Storage = 0x08;
    public const int Reply = 0x04;
    public const int Query = 0x02;
    public const int Push = 0x01;

    public const int SequenceMask = 0x0F;

    public const int Rgb24Type = 0x0B;
    public const int Rgb565LittleEndianType = 0x62;

    public const int DisplayId = 1;
    public const int StatusId = 251;
    public const int EveryId = 255;
}
