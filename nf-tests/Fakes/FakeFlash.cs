using System;
using System.Collections;
using System.IO;
using Hub75.Storage;

namespace Hub75.NfTests;

/// <summary>Flash whose power can be cut. As on a board, a move refuses to replace a file.</summary>
internal sealed class FakeFlash : IFiles
{
    private readonly ArrayList _names = new();
    private readonly ArrayList _contents = new();

    /// <summary>Changes that succeed before the power goes. A write is three: empty, half and whole.</summary>
    public int StepsLeft { get; set; } = int.MaxValue;

    public bool WasCut => StepsLeft < 0;

    public long Size(string name) => IndexOf(name) < 0 ? -1 : Read(name).Length;

    public byte[] Read(string name)
    {
        byte[] contents = (byte[])_contents[IndexOf(name)]!;
        return Bytes.Slice(contents, 0, contents.Length);
    }

    public void Write(string name, byte[] contents)
    {
        for (int halves = 0; halves <= 2; halves++)
        {
            Spend();
            if (IndexOf(name) < 0)
            {
                _names.Add(name);
                _contents.Add(contents);
            }

            _contents[IndexOf(name)] = Bytes.Slice(contents, 0, contents.Length * halves / 2);
        }
    }

    public void Delete(string name)
    {
        Spend();
        _contents.RemoveAt(IndexOf(name));
        _names.RemoveAt(IndexOf(name));
    }

    public void Move(string name, string newName)
    {
        Spend();
        _names[IndexOf(name)] = IndexOf(newName) < 0 ? newName : throw new InvalidOperationException(newName + " exists.");
    }

    private int IndexOf(string name) => _names.IndexOf(name);

    private void Spend()
    {
        if (WasCut || --StepsLeft < 0)
        {
            throw new IOException("The power is off.");
        }
    }
}
