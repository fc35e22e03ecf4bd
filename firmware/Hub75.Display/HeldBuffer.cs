using System;
using Hub75.Interop;

namespace Hub75.Drawing;

/// <summary>Memory for frames outside the managed heap. It outlasts a display's stop.</summary>
internal sealed class HeldBuffer
{
    private readonly int _unit;
    private readonly int _number;

    public HeldBuffer(int unit, HeldUse use)
    {
        _unit = unit;
        _number = (int)use;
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
    public Frame FrameAt(int offset, int length, int width, int height, NativeFormat format)
    {
        byte[] handle = new byte[HandleRecord.Numbers * sizeof(int)];
        BitConverter.GetBytes(_unit).CopyTo(handle, HandleRecord.Unit * sizeof(int));
        BitConverter.GetBytes(_number).CopyTo(handle, HandleRecord.Buffer * sizeof(int));
        BitConverter.GetBytes(offset).CopyTo(handle, HandleRecord.Offset * sizeof(int));
        BitConverter.GetBytes(length).CopyTo(handle, HandleRecord.Length * sizeof(int));
        return new Frame(width, height, (PixelFormat)format, handle);
    }
}
