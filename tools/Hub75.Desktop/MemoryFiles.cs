using System.Collections.Generic;
using System.IO;
using System.Linq;
using Hub75.Storage;

namespace Hub75.Desktop;

/// <summary>A simulated device's flash, as large as the smallest board's.</summary>
internal sealed class MemoryFiles : ILargeFiles
{
    private readonly Dictionary<string, byte[]> _files = new();

    public long Capacity => StreamFile.SmallestBoardBytes;

    public long Size(string name) => _files.TryGetValue(name, out byte[]? contents) ? contents.Length : -1;

    public byte[] Read(string name) => (byte[])_files[name].Clone();

    public void Write(string name, byte[] contents) => _files[name] = (byte[])contents.Clone();

    public void Delete(string name) => _files.Remove(name);

    public void Move(string name, string newName)
    {
        _files.Add(newName, _files[name]);
        _files.Remove(name);
    }

    public string[] Names() => _files.Keys.ToArray();

    public IOpenFile Open(string name) => new StreamFile(new MemoryStream(_files[name], writable: false));

    public IOpenFile Create(string name)
    {
        var written = new MemoryStream();
        _files.Add(name, written.ToArray());
        return new StreamFile(written, () => _files[name] = written.ToArray());
    }
}
