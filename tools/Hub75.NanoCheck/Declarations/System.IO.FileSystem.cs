namespace System.IO;

public static class File
{
    public static void Delete(string path) => throw null;
    public static bool Exists(string path) => throw null;
    public static void Move(string sourceFileName, string destFileName) => throw null;
    public static byte[] ReadAllBytes(string path) => throw null;
    public static void WriteAllBytes(string path, byte[] bytes) => throw null;
}

public sealed class FileInfo
{
    public FileInfo(string fileName) { }
    public long Length => throw null;
}
