using System;
using System.Collections;
using Hub75.Protocols.Inputs;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

/// <summary>Keeps a copy of each frame shown, and fails a receiver that writes without saying so first.</summary>
internal sealed class FakeSink : IFrameSink
{
    private readonly ArrayList _shown = new();
    private byte[] _frame = new byte[0];
    private bool _writing;

    public FakeSink(int pixels)
    {
        PixelCount = pixels;
    }

    public int PixelCount { get; }

    public bool IsBusy { get; set; }

    public byte[] Target => _frame;

    public int Count => _shown.Count;

    /// <summary>A 1 for each frame shown as its sender's first, and a 0 for each other.</summary>
    public string Firsts { get; private set; } = string.Empty;

    public byte[] Last => this[Count - 1];

    public byte[] this[int index] => (byte[])_shown[index]!;

    public void BeginWrite(PixelFormat format)
    {
        int bytes = Pixels.ByteCount(format, PixelCount);
        _frame = _frame.Length == bytes ? _frame : new byte[bytes];
        _writing = true;
    }

    public bool PrepareForRgb24() => true;

    public void Write(int to, byte[] bytes, int from, int count)
    {
        Assert.IsTrue(_writing, "A frame on show was written over unannounced.");
        if (count > 0)
        {
            Array.Copy(bytes, from, _frame, to, count);
        }
    }

    public void Erase() => _frame = new byte[_frame.Length];

    public bool Show(bool first)
    {
        Assert.IsTrue(_writing, "A frame was shown with nothing new in it.");
        Assert.IsTrue(first || !IsBusy, "A stream's frame was left to wait for the panel.");
        _writing = false;
        Firsts += first ? "1" : "0";
        _shown.Add(Bytes.Slice(_frame, 0, _frame.Length));
        return true;
    }
}
