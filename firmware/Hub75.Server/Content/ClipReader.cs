using System;
using Hub75.Interop;

namespace Hub75.Server.Content;

/// <summary>The state of the native decoder (drawing/clip.h), which takes a clip in pieces of any size.</summary>
internal sealed class ClipReader
{
    private readonly int[] _state = new int[ClipRecord.Numbers];
    private int _unit;

    /// <summary>How long the frame stays that the last piece completed; 0 if it completed none.</summary>
    public int DelayMs => _state[ClipRecord.Delay];

    public bool IsOver => _state[ClipRecord.FramesLeft] < 0;

    public bool IsStill => _state[ClipRecord.Frames] == 1;

    /// <summary>Starts a clip, to be drawn in a unit's senders' frame. A new reader only checks its clip.</summary>
    public void Begin(int unit, int width, int height)
    {
        Array.Clear(_state, 0, ClipRecord.Numbers);
        _state[ClipRecord.WallWidth] = width;
        _state[ClipRecord.WallHeight] = height;
        _unit = unit;
    }

    /// <summary>Takes bytes up to the end of a frame, and returns how many; or <see cref="Status.Busy"/> if a sender has the frame; or another failure for what is no clip.</summary>
    public int Take(byte[] bytes, int from, int count) => Native.DecodeClip(_unit, _state, bytes, from, count);
}
