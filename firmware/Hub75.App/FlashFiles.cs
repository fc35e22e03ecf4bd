using System.IO;
using Hub75.Storage;

namespace Hub75.App;

/// <summary>The littlefs partition, which nanoff can write too.</summary>
internal sealed class FlashFiles : IFiles
{
    private const string Drive = @"I:\";

    public long Size(string name) => File.Exists(Drive + name) ? new FileInfo(Drive + name).Length : -1;

    public byte[] Read(string name) => File.ReadAllBytes(Drive + name);

    public void Write(string name, byte[] contents) => File.WriteAllBytes(Drive + name, contents);

    public void Delete(string name) => File.Delete(Drive + name);

    public void Move(string name, string newName) => File.Move(Drive + name, Drive + newName);
}
