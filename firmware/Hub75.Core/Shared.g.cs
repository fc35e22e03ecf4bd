// Written by tools/layouts/generate.mjs from the headers in native-interop, which explain each name.
namespace Hub75.Interop;

/// <summary>Single numbers.</summary>
internal static class Shared
{
    public const int LowerLaneBit = 4;
    public const int AddressBit = 8;
    public const int LatchBit = 13;
    public const int OeBit = 14;
    public const int GainBits = 15;
    public const int PlainTonesBytes = 2496;
    public const int TintedTonesBytes = 3264;
    public const int HeldFormat = 256;
    public const int HeldBuffers = 3;
    public const int PaletteBytes = 68;
    public const int Fades = 16777216;
    public const int ActiveHigh = 128;
    public const int StampOffset = 288;
    public const int TrialSeconds = 180;
    public const int LongestDatagram = 1472;
    public const int DropCauses = 13;
    public const int MostAllowed = 64;
    public const int NoWord = -1;
    public const int SpwmLatchBit = 7;
}

/// <summary>Places in Levels, of bitplane/levels.h.</summary>
internal static class LevelsRecord
{
    public const int TopCode = 0;
    public const int CodeShift = 1;
    public const int Lit = 2;
    public const int Numbers = 14;
}

/// <summary>Places in Shape, of bitplane/plan.h.</summary>
internal static class ShapeRecord
{
    public const int Pixels = 0;
    public const int Clocks = 1;
    public const int Addresses = 2;
    public const int Lanes = 3;
    public const int Depth = 4;
    public const int SlotClocks = 5;
    public const int SelectClocks = 6;
    public const int LatchClocks = 7;
    public const int Blanking = 8;
    public const int EntryPlane = 9;
    public const int Rings = 10;
    public const int GuardBefore = 11;
    public const int GuardAfter = 12;
    public const int ClockKhz = 13;
    public const int TailClocks = 14;
    public const int Colors = 15;
    public const int DitheredPlanes = 16;
    public const int RestClocks = 17;
    public const int Numbers = 18;
}

/// <summary>Places in Span, of bitplane/plan.h.</summary>
internal static class SpanRecord
{
    public const int Visit = 0;
    public const int FirstBuffer = 1;
    public const int Buffers = 2;
    public const int Repeats = 3;
    public const int Numbers = 4;
}

/// <summary>Places in RegisterWrite, of bitplane/plan.h.</summary>
internal static class RegisterWriteRecord
{
    public const int Word = 0;
    public const int LatchClocks = 1;
    public const int Numbers = 2;
}

/// <summary>Doubt, of bitplane/scan_watch.h.</summary>
internal enum Doubt
{
    None = 0,
    Outside = 1,
    Stuck = 2,
    Backwards = 3,
    Left = 4,
}

/// <summary>Places in Tint, of bitplane/tints.h.</summary>
internal static class TintRecord
{
    public const int Gain = 0;
    public const int Bit = 3;
    public const int Numbers = 6;
}

/// <summary>Places in Stretch, of bitplane/tints.h.</summary>
internal static class StretchRecord
{
    public const int FirstClock = 0;
    public const int Tint = 1;
    public const int Numbers = 2;
}

/// <summary>StrokeKind, of drawing/canvas.h.</summary>
internal enum StrokeKind
{
    Read = 0,
    Line = 1,
    Circle = 2,
    Disc = 3,
    Text = 4,
}

/// <summary>Places in Stroke, of drawing/canvas.h.</summary>
internal static class StrokeRecord
{
    public const int Format = 0;
    public const int Width = 1;
    public const int Height = 2;
    public const int Left = 3;
    public const int Top = 4;
    public const int Right = 5;
    public const int Bottom = 6;
    public const int Kind = 7;
    public const int X = 8;
    public const int Y = 9;
    public const int A = 10;
    public const int B = 11;
    public const int Rgb = 12;
    public const int Numbers = 13;
}

/// <summary>Places in ClipState, of drawing/clip.h.</summary>
internal static class ClipRecord
{
    public const int WallWidth = 0;
    public const int WallHeight = 1;
    public const int Delay = 2;
    public const int FramesLeft = 3;
    public const int Width = 4;
    public const int Height = 5;
    public const int Frames = 6;
    public const int MillisecondsLeft = 7;
    public const int Pixel = 8;
    public const int Color = 9;
    public const int PendingCount = 10;
    public const int Pending = 11;
    public const int Recent = 15;
    public const int Numbers = 111;
}

/// <summary>Places in Area, of drawing/rectangles.h.</summary>
internal static class AreaRecord
{
    public const int Format = 0;
    public const int First = 1;
    public const int Stride = 2;
    public const int Numbers = 3;
}

/// <summary>Places in CopyArea, of drawing/rectangles.h.</summary>
internal static class CopyRecord
{
    public const int To = 0;
    public const int From = 3;
    public const int Columns = 6;
    public const int Rows = 7;
    public const int Numbers = 8;
}

/// <summary>Buffer, of frame/held.h.</summary>
internal enum HeldUse
{
    Frame = 0,
    Picture = 1,
    Probe = 2,
}

/// <summary>Places in Handle, of frame/held.h.</summary>
internal static class HandleRecord
{
    public const int Unit = 0;
    public const int Buffer = 1;
    public const int Offset = 2;
    public const int Length = 3;
    public const int Numbers = 4;
}

/// <summary>Format, of frame/pixels.h.</summary>
internal enum NativeFormat
{
    Rgb12 = 0,
    Rgb565 = 1,
    Rgb24 = 2,
    ScanBuffer = 3,
    Palette = 4,
    Unchanged = 5,
}

/// <summary>Places in PortNumbers, of frame/port_numbers.h.</summary>
internal static class PortRecord
{
    public const int Chip = 0;
    public const int ClockDivider = 1;
    public const int ClockFalling = 2;
    public const int DriveStrength = 3;
    public const int Inverted = 4;
    public const int Gpio = 5;
    public const int SampleBit = 19;
    public const int Numbers = 32;
}

/// <summary>Places in Run, of frame/scan_map.h.</summary>
internal static class RunRecord
{
    public const int Clock = 0;
    public const int ClockStep = 1;
    public const int Count = 2;
    public const int Pixel = 3;
    public const int PixelStep = 4;
    public const int AddressStep = 5;
    public const int LaneStep = 6;
    public const int Numbers = 7;
}

/// <summary>Places in Place, of frame/scan_map.h.</summary>
internal static class PlaceRecord
{
    public const int Clock = 0;
    public const int Pixel = 1;
    public const int Right = 2;
    public const int Down = 3;
    public const int Numbers = 4;
}

/// <summary>Places in Path, of frame/scan_map.h.</summary>
internal static class PathRecord
{
    public const int FirstStrip = 0;
    public const int Strips = 1;
    public const int Left = 2;
    public const int FirstRow = 3;
    public const int Numbers = 4;
}

/// <summary>Places in Strip, of frame/scan_map.h.</summary>
internal static class StripRecord
{
    public const int Clock = 0;
    public const int ClockStep = 1;
    public const int Count = 2;
    public const int X = 3;
    public const int XStep = 4;
    public const int Row = 5;
    public const int YStep = 6;
    public const int Numbers = 7;
}

/// <summary>Source, of frame/sender_frame.h.</summary>
internal enum Source
{
    None = 0,
    Tcp = 1,
    Ddp = 2,
    ArtNet = 3,
    Sacn = 4,
    Content = 5,
}

/// <summary>View, of frame/sender_frame.h.</summary>
internal enum FrameView
{
    Rgb24 = 0,
    Rgb565 = 1,
    LowerRgb12 = 2,
    UpperRgb12 = 3,
}

/// <summary>ResetReason, of ports/board.h.</summary>
internal enum ResetReason
{
    PowerOn = 0,
    Restart = 1,
    Crash = 2,
    Watchdog = 3,
    BrownOut = 4,
}

/// <summary>Places in Stamp, of ports/esp/stamp.h.</summary>
internal static class StampRecord
{
    public const int Mark = 0;
    public const int ProgramBytes = 2;
    public const int ProgramOffset = 3;
    public const int Preset = 4;
    public const int Version = 12;
    public const int Numbers = 20;
}

/// <summary>Signal, of ports/port.h.</summary>
internal enum PortSignal
{
    R1 = 0,
    G1 = 1,
    B1 = 2,
    R2 = 3,
    G2 = 4,
    B2 = 5,
    A = 6,
    B = 7,
    C = 8,
    D = 9,
    E = 10,
    Lat = 11,
    Oe = 12,
    Clk = 13,
    SignalCount = 14,
}

/// <summary>Places in LatchPulses, of ports/port.h.</summary>
internal static class LatchPulsesRecord
{
    public const int LowClocks = 0;
    public const int HighClocks = 1;
    public const int Repeats = 2;
    public const int Numbers = 3;
}

/// <summary>SlotState, of ports/slots.h.</summary>
internal enum SlotState
{
    Ready = 0,
    NoSpare = 1,
    OnTrial = 2,
    RolledBack = 3,
}

/// <summary>Status, of ports/status.h.</summary>
internal enum Status
{
    Ok = 0,
    BadArgument = -1,
    OutOfMemory = -2,
    NotRunning = -3,
    Busy = -4,
    WrongChip = -5,
    PinUnavailable = -6,
    PortFailed = -7,
    Stalled = -8,
    Closed = -9,
}

/// <summary>FrameStep, of receiving/intake.h.</summary>
internal enum FrameStep
{
    Offer = 0,
    HandToStream = 1,
    LendToContent = 2,
    EndStream = 3,
    Forget = 4,
    BeginPacking = 5,
    EndPacking = 6,
    AskIfLent = 7,
    AskIfSent = 8,
    CloseInputs = 9,
}

/// <summary>Drop, of receiving/news.h.</summary>
internal enum Drop
{
    NotAllowed = 0,
    Busy = 1,
    PartialFrame = 2,
    Malformed = 3,
    Unsupported = 4,
    OutOfRange = 5,
    Sequence = 6,
    Priority = 7,
    Hidden = 8,
    NoMemory = 9,
    Incomplete = 10,
    WrongLength = 11,
    TooFast = 12,
}

/// <summary>Places in UniverseRange, of receiving/news.h.</summary>
internal static class UniverseRangeRecord
{
    public const int First = 0;
    public const int Channels = 1;
    public const int Numbers = 2;
}

/// <summary>Places in InputSettings, of receiving/news.h.</summary>
internal static class InputSettingsRecord
{
    public const int DdpFirstByte = 0;
    public const int Artnet = 1;
    public const int Sacn = 3;
    public const int SacnSyncUniverse = 5;
    public const int AllowedCount = 6;
    public const int Allowed = 7;
    public const int Numbers = 71;
}

/// <summary>Places in Question, of receiving/news.h.</summary>
internal static class QuestionRecord
{
    public const int Source = 0;
    public const int Address = 1;
    public const int Port = 2;
    public const int Id = 3;
    public const int Numbers = 4;
}

/// <summary>Event, of receiving/news.h.</summary>
internal enum InputEvent
{
    NewSender = 1,
    WholeFrame = 2,
    SenderLeft = 4,
    Drops = 8,
    Question = 16,
    SyncUniverse = 32,
}

/// <summary>Places in News, of receiving/news.h.</summary>
internal static class NewsRecord
{
    public const int Events = 0;
    public const int Source = 1;
    public const int Address = 2;
    public const int FrameAge = 3;
    public const int Question = 4;
    public const int SyncUniverse = 8;
    public const int MisfitIndex = 9;
    public const int MisfitChannels = 10;
    public const int Drops = 11;
    public const int Numbers = 24;
}

/// <summary>WatchState, of receiving/wait.h.</summary>
internal enum WatchState
{
    Unused = 0,
    Quiet = 1,
    Ready = 2,
}

/// <summary>Places in Watch, of receiving/wait.h.</summary>
internal static class WatchRecord
{
    public const int State = 0;
    public const int Handle = 1;
    public const int Wakes = 2;
    public const int Wanted = 3;
    public const int Found = 4;
    public const int Numbers = 5;
}

/// <summary>Places in WatchList, of receiving/wait.h.</summary>
internal static class WatchListRecord
{
    public const int Count = 0;
    public const int Watches = 1;
    public const int Numbers = 81;
}

/// <summary>Places in Origin, of receiving/wait.h.</summary>
internal static class OriginRecord
{
    public const int Address = 0;
    public const int Port = 1;
    public const int Numbers = 2;
}

/// <summary>Places in Shape, of spwm/plan.h.</summary>
internal static class SpwmShapeRecord
{
    public const int Pixels = 0;
    public const int Panels = 1;
    public const int PanelClocks = 2;
    public const int Addresses = 3;
    public const int Lanes = 4;
    public const int Depth = 5;
    public const int White = 6;
    public const int RowClocks = 7;
    public const int Pulses = 8;
    public const int PulseClocks = 9;
    public const int OpeningClocks = 10;
    public const int VsyncPulses = 11;
    public const int SelectClocks = 12;
    public const int SettleClocks = 13;
    public const int Passes = 14;
    public const int Pieces = 15;
    public const int BlockPieces = 16;
    public const int ClockKhz = 17;
    public const int Numbers = 18;
}

/// <summary>Places in ColorBits, of spwm/plan.h.</summary>
internal static class ColorBitsRecord
{
    public const int Of = 0;
    public const int Numbers = 3;
}

/// <summary>Places in Command, of spwm/plan.h.</summary>
internal static class CommandRecord
{
    public const int LatchClocks = 0;
    public const int Word = 1;
    public const int Numbers = 2;
}

/// <summary>Places in Register, of spwm/plan.h.</summary>
internal static class RegisterRecord
{
    public const int LatchClocks = 0;
    public const int Words = 1;
    public const int Numbers = 4;
}
