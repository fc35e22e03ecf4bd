namespace Hub75.Cli;

/// <summary>A stream whose first bytes can be looked at and then still be read, even from a pipe. It does not own its source.</summary>
internal sealed class PeekableStream(Stream source) : Stream
{
    private ReadOnlyMemory<byte> _peeked;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Waits for so many bytes or for the end, and gives what has come, up to a signature's length. Call it once, before any read.</summary>
    public byte[] Peek(int least)
    {
        byte[] start = new byte[FileKind.SignatureBytes];
        _peeked = start.AsMemory(0, source.ReadAtLeast(start, Math.Min(least, start.Length), throwOnEndOfStream: false));
        return _peeked.ToArray();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (_peeked.IsEmpty)
        {
            return source.Read(buffer, offset, count);
        }

        count = Math.Min(count, _peeked.Length);
        _peeked[..count].CopyTo(buffer.AsMemory(offset));
        _peeked = _peeked[count..];
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
