namespace Hub75.Config;

/// <summary>An item of "playlist". A message is one too.</summary>
internal abstract class PlaylistItem
{
    /// <summary>0 where it is not given.</summary>
    public int Seconds { get; set; }
}

internal sealed class FileItem : PlaylistItem
{
    public FileItem(string name)
    {
        Name = name;
    }

    public string Name { get; }
}

internal abstract class LetteredItem : PlaylistItem
{
    public int Color { get; set; } = 0xFFFFFF;

    /// <summary>Null leaves the choice to the wall's size.</summary>
    public string? Font { get; set; }

    public int Scale { get; set; } = 1;
}

internal sealed class TextItem : LetteredItem
{
    /// <summary>Those of native-interop/drawing/glyphs.inc, from the smallest.</summary>
    public const string Fonts = "4x6 5x7 6x10 8x13 10x20";

    public const int MostBytes = 1024;

    public TextItem(byte[] utf8)
    {
        Utf8 = utf8;
    }

    public byte[] Utf8 { get; }

    /// <summary>Pixels a second, if it scrolls.</summary>
    public int Speed { get; set; } = 40;
}

internal sealed class ClockItem : LetteredItem
{
    public bool HasTwelveHours { get; set; }
}
