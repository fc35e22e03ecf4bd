using System.Collections;
using Hub75.Runtime.Storage;
using Hub75.Storage;

namespace Hub75.Runtime.Content;

/// <summary>
/// The stored pictures and animations. One is written as clip.tmp, renamed NAME.new once whole, and renamed again once any
/// old one is gone, as <see cref="ConfigStore"/> does. Listing them finishes what a power cut left.
/// </summary>
internal sealed class ClipStore
{
    public const int MostClips = 24;

    private const string Partial = "clip.tmp";
    private const string Whole = ".new";

    // littlefs gives each file whole blocks, and spends about 8 bytes of each on links.
    private const int BlockBytes = 4096;
    private const int PayloadBytes = BlockBytes - 8;

    // For its folder, and for nanoCLR's own settings.
    private const int SpareBlocks = 8;

    // The config, the last good one, and a new one while it is written.
    private const int ConfigCopies = 3;
    private const int LargestConfigBlocks = 17;

    private readonly ILargeFiles _files;

    public ClipStore(ILargeFiles files)
    {
        _files = files;
    }

    /// <summary>Sorted. It is a new array after each change.</summary>
    public string[] Names { get; private set; } = new string[0];

    /// <summary>A clip is being written.</summary>
    public bool IsWriting { get; private set; }

    /// <summary>The largest clip that can be added now.</summary>
    public int FreeBytes
    {
        get
        {
            int blocks = (int)(_files.Capacity / BlockBytes);
            int stored = BlocksOf(ConfigStore.FileName);
            int config = blocks / 16 < LargestConfigBlocks ? blocks / 16 : LargestConfigBlocks;
            blocks -= SpareBlocks + (ConfigCopies * (stored > config ? stored : config));
            foreach (string name in Names)
            {
                blocks -= BlocksOf(ClipNames.FileOf(name));
            }

            return blocks > 0 ? blocks * PayloadBytes : 0;
        }
    }

    public bool Has(string name) => System.Array.IndexOf(Names, name) >= 0;

    public int SizeOf(string name) => (int)_files.Size(ClipNames.FileOf(name));

    public IOpenFile Open(string name) => _files.Open(ClipNames.FileOf(name));

    /// <summary>Reads the names from flash.</summary>
    public void List()
    {
        var names = new ArrayList();
        foreach (string file in _files.Names())
        {
            if (file == Partial && !IsWriting)
            {
                _files.Delete(file);
            }

            string finished = file.EndsWith(Whole) ? file.Substring(0, file.Length - Whole.Length) : file;
            string? name = ClipNames.FromFile(finished);
            if (name != null && finished != file)
            {
                Finish(finished);
            }

            if (name != null && !names.Contains(name))
            {
                Insert(names, name);
            }
        }

        Names = (string[])names.ToArray(typeof(string));
    }

    /// <summary>Starts a clip. Close it, and then <see cref="Keep"/> it or not, and then <see cref="EndWriting"/>.</summary>
    public IOpenFile BeginWriting()
    {
        if (_files.Size(Partial) >= 0)
        {
            _files.Delete(Partial);
        }

        IOpenFile file = _files.Create(Partial);
        IsWriting = true;
        return file;
    }

    /// <summary>False if the flash does not hold as many bytes as were written.</summary>
    public bool Keep(string name, int bytes)
    {
        if (_files.Size(Partial) != bytes)
        {
            return false;
        }

        _files.Move(Partial, ClipNames.FileOf(name) + Whole);
        List();
        return true;
    }

    public void EndWriting()
    {
        IsWriting = false;
        if (_files.Size(Partial) >= 0)
        {
            _files.Delete(Partial);
        }
    }

    public void Remove(string name)
    {
        _files.Delete(ClipNames.FileOf(name));
        List();
    }

    private static void Insert(ArrayList names, string name)
    {
        int at = names.Count;
        while (at > 0 && Precedes(name.ToCharArray(), ((string)names[at - 1]!).ToCharArray()))
        {
            at--;
        }

        names.Insert(at, name);
    }

    // The two runtimes' own comparisons differ.
    private static bool Precedes(char[] one, char[] other)
    {
        int at = 0;
        while (at < one.Length && at < other.Length && one[at] == other[at])
        {
            at++;
        }

        return at < other.Length && (at == one.Length || one[at] < other[at]);
    }

    private int BlocksOf(string file) => (int)((_files.Size(file) + PayloadBytes - 1) / PayloadBytes);

    private void Finish(string file)
    {
        if (_files.Size(file) >= 0)
        {
            _files.Delete(file);
        }

        _files.Move(file + Whole, file);
    }
}
