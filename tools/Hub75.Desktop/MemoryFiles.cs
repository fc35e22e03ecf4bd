using System.Collections.Generic;
using Hub75.Storage;

namespace Hub75.Desktop;

/// <summary>A simulated device's flash.</summary>
internal sealed class MemoryFiles : IFiles
{
    private readonly Dictionary<string, byte[]> _files = new();

    public long Size(string name) => _files.TryGetValue(name, out byte[]? contents) ? contents.Length : -1;

    public byte[] Read(string name) => (byte[])_files[name].Clone();

    public void Write(string name, byte[] contents) => _files[name] = (byte[])contents.Clone();

    public void Delete(string name) => _files.Remove(name);

    public void Move(string name, string newName)
    {
        _files.Add(newName, _files[name]);
        _files.Remove(name);
    }
}
