using Hub75.Runtime.Storage;
using Hub75.Storage;

namespace Hub75.Runtime.Content;

/// <summary>
/// The stored pictures and animations. One is written as clip.tmp, and <see cref="Replacing"/> gives it its name.
/// Listing them finishes what a power cut left.
/// </summary>
internal sealed class ClipStore
{
    public const int MostClips = 24;

    private const string Partial = "clip.tmp";

    // littlefs gives each file whole blocks, and spends about 8 bytes of each on links.
    private const int BlockBytes = 4096;
    private const int PayloadBytes = BlockBytes - 8;

    // For its folder, and for nanoCLR's own settings.
    private const int SpareBlocks = 8;

    // The config, the last good one, and a new one while it is written.
    private const int ConfigCopies = 3;
    private const int LargestConfigBlocks = 17;

    private readonly ILargeFiles _files;

    // False after a failure, which may have left the flash other than the list says. The next change lists it anew.
    private bool _isListed;

    public ClipStore(ILargeFiles files)
    {
        _files = files;
        Clips = new ClipList(files);
    }

    public ClipList Clips { get; private set; }

    /// <summary>Sorted. It is a new array after each change.</summary>
    public string[] Names => Clips.Names;

    /// <summary>A clip is being written.</summary>
    public bool IsWriting { get; private set; }

    /// <summary>The largest clip that can be added now.</summary>
    public int FreeBytes
    {
        get
        {
            int blocks = (int)(_files.Capacity / BlockBytes);
            int stored = BlocksFor((int)_files.Size(ConfigStore.FileName));
            int config = blocks / 16 < LargestConfigBlocks ? blocks / 16 : LargestConfigBlocks;
            blocks -= SpareBlocks + (ConfigCopies * (stored > config ? stored : config));
            for (int i = 0; i < Names.Length; i++)
            {
                blocks -= BlocksFor(Clips.SizeOf(i));
            }

            return blocks > 0 ? blocks * PayloadBytes : 0;
        }
    }

    public bool Has(string name) => Clips.IndexOf(name) >= 0;

    public int SizeOf(string name) => (int)_files.Size(Clips.FileOf(name));

    public IOpenFile Open(string name) => _files.Open(Clips.FileOf(name));

    /// <summary>Reads the names from flash.</summary>
    public void List()
    {
        _isListed = false;
        var clips = new ClipList(_files);
        foreach (string file in _files.Names())
        {
            string finished = file.EndsWith(Replacing.Whole) ? file.Substring(0, file.Length - Replacing.Whole.Length) : file;
            string? name = ClipNames.FromFile(finished);
            clips = name == null ? clips : clips.With(name);
            clips.IsUnsettled |= name != null && finished != file && Replacing.Settle(_files, finished) != finished;
        }

        Adopt(clips);
        if (!IsWriting)
        {
            Replacing.DeleteIfThere(_files, Partial);
        }
    }

    /// <summary>Starts a clip. Close it, and then <see cref="Keep"/> it or not, and then <see cref="EndWriting"/>.</summary>
    public IOpenFile BeginWriting()
    {
        Replacing.DeleteIfThere(_files, Partial);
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

        string file = ClipNames.FileOf(name);
        ClipList next = BeginChange().With(name);
        Replacing.Finish(_files, file);
        next.IsUnsettled |= Replacing.Commit(_files, Partial, file) != file;
        Adopt(next);
        return true;
    }

    public void EndWriting()
    {
        IsWriting = false;
        Replacing.DeleteIfThere(_files, Partial);
    }

    public void Remove(string name)
    {
        ClipList next = BeginChange().Without(name);
        Replacing.Finish(_files, ClipNames.FileOf(name));
        Replacing.DeleteIfThere(_files, ClipNames.FileOf(name));
        Adopt(next);
    }

    private static int BlocksFor(int bytes) => (bytes + PayloadBytes - 1) / PayloadBytes;

    private ClipList BeginChange()
    {
        if (!_isListed)
        {
            List();
        }

        _isListed = false;
        return Clips;
    }

    private void Adopt(ClipList clips)
    {
        Clips = clips;
        _isListed = !clips.IsUnsettled;
    }
}
