using System.IO;
using Hub75.Interop;
using Hub75.Storage;

namespace Hub75.App;

/// <summary>The littlefs partition, which nanoff can write too.</summary>
internal sealed class FlashFiles : ILargeFiles
{
    private const string Drive = @"I:\";

    public long Capacity => Native.FileSystemBytes();

    public long Size(string name) => File.Exists(Drive + name) ? new FileInfo(Drive + name).Length : -1;

    public byte[] Read(string name) => File.ReadAllBytes(Drive + name);

    public void Write(string name, byte[] contents) => File.WriteAllBytes(Drive + name, contents);

    public void Delete(string name) => File.Delete(Drive + name);

    public void Move(string name, string newName) => File.Move(Drive + name, Drive + newName);

    public string[] Names()
    {
        string[] names = Directory.GetFiles(Drive);
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = names[i].Substring(names[i].LastIndexOf('\\') + 1);
        }

        return names;
    }

    // With any other sharing, nanoFramework refuses to open a file that is open already.
    public IOpenFile Open(string name) => new OpenFile(new FileStream(Drive + name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

    public IOpenFile Create(string name) => new OpenFile(new FileStream(Drive + name, FileMode.CreateNew, FileAccess.Write));

    private sealed class OpenFile : IOpenFile
    {
        private readonly FileStream _stream;
        private int _position;

        public OpenFile(FileStream stream)
        {
            _stream = stream;
        }

        public void Read(int position, byte[] buffer, int count)
        {
            if (position != _position)
            {
                _stream.Position = position;
            }

            _position = position + count;
            if (_stream.Read(buffer, 0, count) != count)
            {
                throw new IOException("it ends too soon");
            }
        }

        public void Append(byte[] bytes, int offset, int count) => _stream.Write(bytes, offset, count);

        public void Dispose() => _stream.Dispose();
    }
}
