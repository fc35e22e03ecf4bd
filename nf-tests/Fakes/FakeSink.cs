using System;
using System.Collections;
using Hub75.Interop;
using Hub75.Protocols.Inputs;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

/// <summary>Keeps a copy of each frame shown, and fails a receiver that shows one which is not whole.</summary>
internal sealed class FakeSink : IFrameSink
{
    private readonly ArrayList _shown = new();
    private byte[] _frame = new byte[0];
    private bool _isWhole;

    public FakeSink(int pixels)
    {
        PixelCount = pixels;
    }

    public int PixelCount { get; }

    public bool IsBusy { get; set; }

    public int Count => _shown.Count;

    public byte[] Last => this[Count - 1];

    public byte[] this[int index] => (byte[])_shown[index]!;

    public bool Step(FrameStep step) => step != FrameStep.BeginPacking || _isWhole;

    public int Write(PixelFormat format, int to, byte[] bytes, int from, int count)
    {
        int length = Pixels.ByteCount(format, PixelCount);
        _frame = _frame.Length == length ? _frame : new byte[length];
        Array.Copy(bytes, from, _frame, to, count);
        _isWhole = to + count == length;
        return count;
    }

    public bool Show(Arrival arrival)
    {
        Assert.IsTrue(_isWhole, "A frame was shown that is not whole, or was shown twice.");
        Assert.IsTrue(arrival != Arrival.Next || !IsBusy, "A stream's frame was left to wait for the panel.");
        _isWhole = false;
        _shown.Add(Bytes.Slice(_frame, 0, _frame.Length));
        return true;
    }
}
