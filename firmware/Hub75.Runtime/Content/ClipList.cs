using System;
using Hub75.Runtime.Storage;
using Hub75.Storage;

namespace Hub75.Runtime.Content;

/// <summary>
/// The stored clips in the order of their names, with the size and head of each. Those are read once, as littlefs takes
/// milliseconds to find a file. A change makes a new list.
/// </summary>
internal sealed class ClipList
{
    private const int HeadBytes = 16;

    // The format's mark and version give their place in a kept head to these.
    private const int SizeAt = 0;
    private const int IsReadAt = 4;

    private const int WidthAt = 6;
    private const int HeightAt = 8;
    private const int FramesAt = 10;
    private const int MillisecondsAt = 12;

    private readonly ILargeFiles _files;
    private readonly byte[] _heads;

    public ClipList(ILargeFiles files, int count = 0)
    {
        _files = files;
        Names = new string[count];
        _heads = new byte[count * HeadBytes];
    }

    public string[] Names { get; }

    /// <summary>The flash has failed to give some clip its final name; see <see cref="Replacing"/>.</summary>
    public bool IsUnsettled { get; set; }

    /// <summary>The file that holds a clip.</summary>
    public string FileOf(string name)
    {
        string file = ClipNames.FileOf(name);
        return IsUnsettled && _files.Size(file + Replacing.Whole) >= 0 ? file + Replacing.Whole : file;
    }

    public int IndexOf(string name)
    {
        int index = Names.Length - 1;
        while (index >= 0 && Names[index] != name)
        {
            index--;
        }

        return index;
    }

    public int SizeOf(int index) => BitConverter.ToInt32(_heads, Head(index) + SizeAt);

    public int WidthOf(int index) => BitConverter.ToUInt16(_heads, Head(index) + WidthAt);

    public int HeightOf(int index) => BitConverter.ToUInt16(_heads, Head(index) + HeightAt);

    public int FramesOf(int index) => BitConverter.ToUInt16(_heads, Head(index) + FramesAt);

    public int MillisecondsOf(int index) => BitConverter.ToInt32(_heads, Head(index) + MillisecondsAt);

    /// <summary>The list with a clip that is new, or has new contents.</summary>
    public ClipList With(string name)
    {
        int index = IndexOf(name);
        if (index >= 0)
        {
            return Splice(index, 1, name);
        }

        // A folder lists its files in this order, or nearly, so the search begins at the end.
        index = Names.Length;
        while (index > 0 && Precedes(name.ToCharArray(), Names[index - 1].ToCharArray()))
        {
            index--;
        }

        return Splice(index, 0, name);
    }

    public ClipList Without(string name) => IndexOf(name) is int index and >= 0 ? Splice(index, 1, null) : this;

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

    private ClipList Splice(int index, int removed, string? added)
    {
        int after = added == null ? index : index + 1;
        var list = new ClipList(_files, after + Names.Length - index - removed) { IsUnsettled = IsUnsettled };
        CopyTo(list, 0, 0, index);
        CopyTo(list, index + removed, after, list.Names.Length - after);
        if (added != null)
        {
            list.Names[index] = added;
        }

        return list;
    }

    private void CopyTo(ClipList list, int from, int to, int count)
    {
        if (count > 0)
        {
            Array.Copy(Names, from, list.Names, to, count);
            Array.Copy(_heads, from * HeadBytes, list._heads, to * HeadBytes, count * HeadBytes);
        }
    }

    // Where a clip's head is kept. That of a file too short to have one is zeros.
    private int Head(int index)
    {
        int at = index * HeadBytes;
        if (_heads[at + IsReadAt] == 0)
        {
            string name = FileOf(Names[index]);
            int size = (int)_files.Size(name);
            byte[] head = new byte[HeadBytes];
            if (size >= HeadBytes)
            {
                using IOpenFile file = _files.Open(name);
                file.Read(0, head, HeadBytes);
            }

            Array.Copy(BitConverter.GetBytes(size), 0, head, SizeAt, sizeof(int));
            head[IsReadAt] = 1;
            Array.Copy(head, 0, _heads, at, HeadBytes);
        }

        return at;
    }
}
