using System;
using System.Collections;
using System.IO;
using System.Text;
using Hub75.Interop;
using Hub75.Storage;
using Hub75.Text;

namespace Hub75.App;

/// <summary>The littlefs partition, which nanoff can write too. native-interop/ports/files.h says why System.IO is not used.</summary>
internal sealed class FlashFiles : ILargeFiles
{
    private const int ToRead = 0;
    private const int ToWrite = 1;
    private const int LongestName = 255;

    // ENOENT and ENOSPC.
    private const int NoSuchFile = -2;
    private const int NoSpace = -28;

    public long Capacity => Native.FileSystemBytes();

    public long Size(string name)
    {
        int size = Native.FileSize(Bytes(name));
        return size == NoSuchFile ? -1 : Check(size);
    }

    public byte[] Read(string name)
    {
        byte[] contents = new byte[Check(Native.FileSize(Bytes(name)))];
        using IOpenFile file = Open(name);
        file.Read(0, contents, contents.Length);
        return contents;
    }

    // Each of the three steps may erase a sector.
    public void Write(string name, byte[] contents)
    {
        using IOpenFile file = Create(name);
        Pause.Now();
        file.Append(contents, 0, contents.Length);
        Pause.Now();
    }

    public void Delete(string name) => Check(Native.DeleteFile(Bytes(name)));

    public void Move(string name, string newName) => Check(Native.MoveFile(Bytes(name), Bytes(newName)));

    public string[] Names()
    {
        var names = new ArrayList();
        byte[] name = new byte[LongestName];
        for (int length = Native.NextFileName(1, name); Check(length) > 0; length = Native.NextFileName(0, name))
        {
            names.Add(Utf8.Decode(name, 0, length));
        }

        return (string[])names.ToArray(typeof(string));
    }

    public IOpenFile Open(string name) => new OpenFile(name, ToRead);

    public IOpenFile Create(string name) => new OpenFile(name, ToWrite);

    private static byte[] Bytes(string name) => Encoding.UTF8.GetBytes(name);

    private static int Check(int result) => result >= 0 ? result : throw new IOException(result switch
    {
        NoSuchFile => "there is no such file",
        NoSpace => "the flash is full",
        _ => "the file system reports error " + (-result).ToString(),
    });

    private sealed class OpenFile : IOpenFile
    {
        private const int Closed = -1;

        private int _handle = Closed;

        public OpenFile(string name, int purpose)
        {
            _handle = Check(Native.OpenFile(Bytes(name), purpose));
        }

        // For one whose owner ran out of memory on the way to closing it. A handle that is Closed is refused.
        ~OpenFile() => _ = Native.CloseFile(_handle);

        public void Read(int position, byte[] buffer, int count)
        {
            if (Check(Native.ReadFile(_handle, position, buffer, count)) != count)
            {
                throw new IOException("it ends too soon");
            }
        }

        public void Append(byte[] bytes, int offset, int count) => Check(Native.AppendToFile(_handle, bytes, offset, count));

        public void Dispose()
        {
            int result = _handle == Closed ? 0 : Native.CloseFile(_handle);
            _handle = Closed;
            GC.SuppressFinalize(this);
            Check(result);
        }
    }
}
