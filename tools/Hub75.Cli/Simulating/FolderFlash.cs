using Hub75.Desktop;
using Hub75.Runtime.Storage;
using Hub75.Simulator;
using Hub75.Storage;

namespace Hub75.Cli.Simulating;

/// <summary>
/// The simulator's flash, in a folder. Unless the user names one it is a new temporary folder, so that the user's own
/// file is never written. That is kept if a config was stored in it over the control API, so that one is not lost either.
/// </summary>
/// <param name="lasting">The user's folder, if any.</param>
/// <param name="original">The config that the device is given at the start.</param>
internal sealed class FolderFlash(DirectoryInfo? lasting, byte[]? original) : ILargeFiles, IDisposable
{
    private readonly DirectoryInfo _folder = lasting is null ? Directory.CreateTempSubdirectory("hub75-sim-") : Prepare(lasting);

    public bool HasConfig => Size(ConfigStore.FileName) >= 0 || Size(ConfigStore.FileName + Replacing.Whole) >= 0;

    public long Capacity => StreamFile.SmallestBoardBytes;

    public long Size(string name) => File.Exists(PathOf(name)) ? new FileInfo(PathOf(name)).Length : -1;

    public byte[] Read(string name) => File.ReadAllBytes(PathOf(name));

    public void Write(string name, byte[] contents) => File.WriteAllBytes(PathOf(name), contents);

    public void Delete(string name) => File.Delete(PathOf(name));

    public void Move(string name, string newName) => File.Move(PathOf(name), PathOf(newName));

    public string[] Names() => [.. _folder.GetFiles().Select(file => file.Name)];

    public IOpenFile Open(string name) => new StreamFile(File.OpenRead(PathOf(name)));

    public IOpenFile Create(string name) => new StreamFile(File.Create(PathOf(name)));

    public void Dispose()
    {
        const string Name = SimulatedDevice.ConfigFileName;
        if (lasting is not null)
        {
            return;
        }

        if (Size(Name) >= 0 && !Read(Name).AsSpan().SequenceEqual(original))
        {
            Console.Error.WriteLine($"The config that was stored on the simulator is kept in {PathOf(Name)}");
        }
        else if (Directory.Exists(_folder.FullName))
        {
            _folder.Delete(recursive: true);
        }
    }

    private static DirectoryInfo Prepare(DirectoryInfo folder)
    {
        try
        {
            folder.Create();
            File.Create(Path.Combine(folder.FullName, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
            return folder;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"The simulator cannot keep its files in {folder}: {e.Message}", e);
        }
    }

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);
}
