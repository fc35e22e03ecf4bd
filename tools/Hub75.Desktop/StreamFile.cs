using System;
using System.IO;
using Hub75.Storage;

namespace Hub75.Desktop;

/// <summary>An open file of a simulated flash.</summary>
internal sealed class StreamFile : IOpenFile
{
    public const int SmallestBoardBytes = 256 * 1024;

    private readonly Stream _stream;
    private readonly Action? _closed;

    public StreamFile(Stream stream, Action? closed = null)
    {
        _stream = stream;
        _closed = closed;
    }

    public void Read(int position, byte[] buffer, int count)
    {
        _stream.Position = position;
        _stream.ReadExactly(buffer, 0, count);
    }

    public void Append(byte[] bytes, int offset, int count) => _stream.Write(bytes, offset, count);

    public void Dispose()
    {
        _stream.Dispose();
        _closed?.Invoke();
    }
}
