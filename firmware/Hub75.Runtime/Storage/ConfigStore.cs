using System.IO;
using Hub75.Storage;

namespace Hub75.Runtime.Storage;

/// <summary>
/// hub75.json and the last config that ran well. A new one is written as NAME.tmp, and <see cref="Replacing"/> gives it its name.
/// Reading finishes what a power cut left.
/// </summary>
internal sealed class ConfigStore
{
    public const string FileName = "hub75.json";
    public const string LastGoodName = "hub75.good";

    private const string Partial = ".tmp";

    private readonly IFiles _files;

    public ConfigStore(IFiles files)
    {
        _files = files;
    }

    /// <summary>A file's contents, or null if there is none.</summary>
    public byte[]? Read(string name, int maxBytes)
    {
        Finish(name);
        long size = _files.Size(name);
        if (size > maxBytes)
        {
            throw new IOException("it has " + size.ToString() + " bytes, and the limit is " + maxBytes.ToString());
        }

        return size < 0 ? null : _files.Read(name);
    }

    /// <summary>Replaces a file. Flash that already holds these bytes is spared the write.</summary>
    public void Write(string name, byte[] contents)
    {
        Finish(name);
        if (Holds(name, contents))
        {
            return;
        }

        _files.Write(name + Partial, contents);
        if (!Holds(name + Partial, contents))
        {
            throw new IOException("the flash did not keep what was written; it may be full");
        }

        _files.Move(name + Partial, name + Replacing.Whole);
        Finish(name);
    }

    public void Delete(string name) => Replacing.DeleteIfThere(_files, name);

    private void Finish(string name)
    {
        Delete(name + Partial);
        if (_files.Size(name + Replacing.Whole) >= 0)
        {
            Replacing.Finish(_files, name);
        }
    }

    private bool Holds(string name, byte[] contents)
    {
        if (_files.Size(name) != contents.Length)
        {
            return false;
        }

        byte[] held = _files.Read(name);
        for (int i = 0; i < contents.Length; i++)
        {
            if (held[i] != contents[i])
            {
                return false;
            }
        }

        return true;
    }
}
