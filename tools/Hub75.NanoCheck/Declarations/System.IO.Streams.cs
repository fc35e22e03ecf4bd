namespace System.IO;

public abstract class Stream : IDisposable
{
    public abstract long Position { get; set; }
    public void Dispose() => throw null;
    public abstract int Read(byte[] buffer, int offset, int count);
    public abstract void Write(byte[] buffer, int offset, int count);
}
