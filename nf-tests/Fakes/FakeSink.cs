using System.Collections;
using Hub75.Protocols.Inputs;

namespace Hub75.NfTests;

/// <summary>Keeps a copy of each frame shown.</summary>
internal sealed class FakeSink : IFrameSink
{
    private readonly ArrayList _shown = new();
    private byte[] _frame = new byte[0];

    public FakeSink(int pixels)
    {
        PixelCount = pixels;
    }

    public int PixelCount { get; }

    public bool OutOfMemory { get; set; }

    public int Count => _shown.Count;

    public byte[] Last => this[Count - 1];

    public byte[] this[int index] => (byte[])_shown[index]!;

    public byte[]? Edit(PixelFormat format)
    {
        int bytes = Pixels.ByteCount(format, PixelCount);
        _frame = _frame.Length == bytes ? _frame : new byte[bytes];
        return OutOfMemory ? null : _frame;
    }

    public void Touch()
    {
    }

    public void Erase() => _frame = new byte[_frame.Length];

    public bool Show(bool first)
    {
        _shown.Add(Bytes.Slice(_frame, 0, _frame.Length));
        return true;
    }
}
