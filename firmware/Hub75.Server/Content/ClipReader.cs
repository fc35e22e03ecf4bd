using System;
using Hub75.Interop;

namespace Hub75.Server.Content;

/// <summary>The state of the native decoder (drawing/clip.h), which takes a clip in pieces of any size.</summary>
internal sealed class ClipReader
{
    private const int DelayAt = 2;
    private const int FramesLeftAt = 3;
    private const int FramesAt = 6;
    private const int Numbers = 111;

    private readonly int[] _state = new int[Numbers];

    /// <summary>How long the frame stays that the last piece completed; 0 if it completed none.</summary>
    public int DelayMs => _state[DelayAt];

    public bool IsOver => _state[FramesLeftAt] < 0;

    public bool IsStill => _state[FramesAt] == 1;

    /// <summary>Starts a clip, for a wall of this size. A new reader only checks its clip.</summary>
    public void Begin(int width, int height)
    {
        Array.Clear(_state, 0, Numbers);
        _state[0] = width;
        _state[1] = height;
    }

    /// <summary>Takes bytes up to the end of a frame, and returns how many. Negative for what is no clip.</summary>
    /// <param name="frame">The handle of a held rgb24 frame.</param>
    public int Take(byte[] frame, byte[] bytes, int from, int count) => Native.DecodeClip(frame, _state, bytes, from, count);
}
