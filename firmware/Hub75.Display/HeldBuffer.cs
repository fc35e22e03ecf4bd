using System;
using Hub75.Interop;

namespace Hub75.Drawing;

/// <summary>Memory for frames outside the managed heap. It outlasts a display's stop.</summary>
internal sealed class HeldBuffer
{
    /// <summary>How many a unit has.</summary>
    public const int Count = 4;

    private readonly int _unit;
    private readonly int _number;

    public HeldBuffer(int unit, int number)
    {
        _unit = unit;
        _number = number;
    }

    public int Length { get; private set; }

    /// <summary>What it takes from the memory that DMA could use: nothing, if it is in PSRAM.</summary>
    public int DmaBytes { get; private set; }

    /// <summary>Makes it this many zeroes. False if there is no memory for that, and then it is as it was.</summary>
    public bool TryResize(int length)
    {
        int taken = Native.Hold(_unit, _number, length);
        if (taken >= 0)
        {
            Length = length;
            DmaBytes = taken;
        }

        return taken >= 0;
    }

    public void Free() => TryResize(0);

    /// <summary>A frame in these bytes. Its <see cref="Frame.Bytes"/> are only a handle to them.</summary>
    public Frame FrameAt(int offset, int length, int width, int height, PixelFormat format)
    {
        int[] fields = { _unit, _number, offset, length };
        byte[] handle = new byte[fields.Length * sizeof(int)];
        for (int i = 0; i < fields.Length; i++)
        {
            Array.Copy(BitConverter.GetBytes(fields[i]), 0, handle, i * sizeof(int), sizeof(int));
        }

        return new Frame(width, height, format, handle);
    }
}
