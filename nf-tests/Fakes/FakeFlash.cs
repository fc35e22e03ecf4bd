using System;
using System.Collections;
using System.IO;
using Hub75.Storage;

namespace Hub75.NfTests;

/// <summary>Flash whose power can be cut. As on a board, a move refuses to replace a file, an open file stays where it is, and blocks run out.</summary>
internal sealed class FakeFlash : ILargeFiles
{
    private const int BlockBytes = 4096;
    private const int FolderBlocks = 8;

    private readonly ArrayList _names = new();
    private readonly ArrayList _contents = new();
    private readonly ArrayList _open = new();

    /// <summary>Changes that succeed before the power goes. A write is three: empty, half and whole.</summary>
    public int StepsLeft { get; set; } = int.MaxValue;

    public bool WasCut => StepsLeft < 0;

    /// <summary>How many files are open now.</summary>
    public int OpenFiles => _open.Count;

    /// <summary>How often a file has been looked for by its name.</summary>
    public int Searches { get; private set; }

    public long Capacity => 256 * 1024;

    public string[] Names() => (string[])_names.ToArray(typeof(string));

    public IOpenFile Open(string name) => new OpenFile(this, name);

    public IOpenFile Create(string name)
    {
        Write(IndexOf(name) < 0 ? name : throw new InvalidOperationException(name + " exists."), new byte[0]);
        return new OpenFile(this, name);
    }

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
            CheckRoom();
        }
    }

    public void Delete(string name)
    {
        Spend();
        CheckClosed(name);
        _contents.RemoveAt(IndexOf(name));
        _names.RemoveAt(IndexOf(name));
    }

    public void Move(string name, string newName)
    {
        Spend();
        CheckClosed(name);
        _names[IndexOf(name)] = IndexOf(newName) < 0 ? newName : throw new InvalidOperationException(newName + " exists.");
    }

    private int IndexOf(string name)
    {
        Searches++;
        return _names.IndexOf(name);
    }

    private void Spend()
    {
        if (WasCut || --StepsLeft < 0)
        {
            throw new IOException("The power is off.");
        }
    }

    private void CheckClosed(string name)
    {
        if (_open.Contains(name))
        {
            throw new InvalidOperationException(name + " is open.");
        }
    }

    private void CheckRoom()
    {
        int blocks = FolderBlocks;
        foreach (byte[] contents in _contents)
        {
            // littlefs keeps a small file in its folder.
            blocks += contents.Length <= 512 ? 0 : (contents.Length + BlockBytes - 9) / (BlockBytes - 8);
        }

        if (blocks * BlockBytes > Capacity)
        {
            throw new IOException("The flash is full.");
        }
    }

    private sealed class OpenFile : IOpenFile
    {
        private readonly FakeFlash _flash;
        private readonly string _name;

        public OpenFile(FakeFlash flash, string name)
        {
            _flash = flash;
            _name = name;
            flash._open.Add(name);
        }

        public void Read(int position, byte[] buffer, int count) => Array.Copy((byte[])_flash._contents[_flash.IndexOf(_name)]!, position, buffer, 0, count);

        public void Append(byte[] bytes, int offset, int count) => _flash.Write(_name, Bytes.Join(_flash.Read(_name), Bytes.Slice(bytes, offset, count)));

        public void Dispose() => _flash._open.Remove(_name);
    }
}
