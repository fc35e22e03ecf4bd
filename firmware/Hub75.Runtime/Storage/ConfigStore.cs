using System;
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

    /// <summary>Every file that may hold a config, the oldest first.</summary>
    public static string[] AllNames() =>
        new[] { LastGoodName + Partial, LastGoodName, LastGoodName + Replacing.Whole, FileName + Partial, FileName, FileName + Replacing.Whole };

    public static bool AreSame(byte[] one, byte[] other)
    {
        int at = one.Length == other.Length ? one.Length - 1 : int.MinValue;
        while (at >= 0 && one[at] == other[at])
        {
            if ((at-- & Pause.ByteMask) == 0)
            {
                Pause.Now();
            }
        }

        return at == -1;
    }

    /// <summary>A file's contents, or null if there is none.</summary>
    public byte[]? Read(string name, int maxBytes)
    {
        DropPartial(name);
        string file = Replacing.Settle(_files, name);
        long size = _files.Size(file);
        if (size > maxBytes)
        {
            throw new IOException("it has " + size.ToString() + " bytes, and the limit is " + maxBytes.ToString());
        }

        return size < 0 ? null : _files.Read(file);
    }

    /// <summary>Replaces a file, or throws and leaves the old one. Flash that already holds these bytes is spared the write.</summary>
    public void Write(string name, byte[] contents)
    {
        Replacing.Finish(_files, name);
        if (Holds(name, contents))
        {
            return;
        }

        Pause.Now();
        _files.Write(name + Partial, contents);
        Pause.Now();
        if (!Holds(name + Partial, contents))
        {
            throw new IOException("the flash did not keep what was written; it may be full");
        }

        Replacing.Commit(_files, name + Partial, name);
    }

    public void Delete(string name) => Replacing.DeleteIfThere(_files, name);

    /// <summary>Deletes every config, the oldest first, so that a power cut cannot bring an old token back.</summary>
    public void DeleteAll()
    {
        foreach (string name in AllNames())
        {
            Delete(name);
        }
    }

    private void DropPartial(string name)
    {
        try
        {
            Delete(name + Partial);
        }
        catch (Exception)
        {
            // It only takes room, and a flash that cannot be written must still be read.
        }
    }

    private bool Holds(string name, byte[] contents) => _files.Size(name) == contents.Length && AreSame(_files.Read(name), contents);
}
