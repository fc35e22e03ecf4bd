namespace System.IO;

public static class File
{
    public static void Delete(string path) => throw null;
    public static bool Exists(string path) => throw null;
    public static void Move(string sourceFileName, string destFileName) => throw null;
    public static byte[] ReadAllBytes(string path) => throw null;
    public static void WriteAllBytes(string path, byte[] bytes) => throw null;
}

public static class Directory
{
    public static string[] GetFiles(string path) => throw null;
}

public enum FileMode { CreateNew = 1, Open = 3 }

public enum FileAccess { Read = 1, Write = 2 }

public enum FileShare { ReadWrite = 3 }

public class FileStream : Stream
{
    public FileStream(string path, FileMode mode, FileAccess access) { }
    public FileStream(string path, FileMode mode, FileAccess access, FileShare share) { }
    public override long Position { get => throw null; set => throw null; }
    public override int Read(byte[] buffer, int offset, int count) => throw null;
    public override void Write(byte[] buffer, int offset, int count) => throw null;
}

public sealed class FileInfo
{
    public FileInfo(string fileName) { }
    public long Length => throw null;
}
