using System.IO.Compression;

namespace Hub75.Cli.Flashing;

/// <summary>A file that is made for one run of nanoff.</summary>
/// <param name="Contents">Its bytes as a dry run shows them.</param>
internal sealed record StepFile(string Name, byte[] Bytes, string Contents)
{
    public static StepFile Zip(string name, string contents, params (string Name, byte[] Bytes)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string entry, byte[] data) in entries)
            {
                using Stream stream = zip.CreateEntry(entry).Open();
                stream.Write(data);
            }
        }

        return new(name, bytes.ToArray(), contents);
    }

    public string PathIn(string folder) => Path.Combine(folder, Name);
}
