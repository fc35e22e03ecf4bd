using Hub75.Storage;

namespace Hub75.Runtime.Storage;

/// <summary>
/// <see cref="IFiles"/> cannot replace a file in one step. So a new one is renamed NAME.new once it is whole, and renamed
/// again once the old one is gone. After a power cut, whoever finds a NAME.new finishes that.
/// </summary>
internal static class Replacing
{
    public const string Whole = ".new";

    /// <summary>Puts NAME.new, which exists, in the place of NAME.</summary>
    public static void Finish(IFiles files, string name)
    {
        DeleteIfThere(files, name);
        files.Move(name + Whole, name);
    }

    public static void DeleteIfThere(IFiles files, string name)
    {
        if (files.Size(name) >= 0)
        {
            files.Delete(name);
        }
    }
}
