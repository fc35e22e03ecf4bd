using System;
using Hub75.Storage;

namespace Hub75.Runtime.Storage;

/// <summary>
/// <see cref="IFiles"/> cannot replace a file in one step. So a new one is renamed NAME.new once it is whole, and from
/// that moment it counts as NAME, whether or not the flash lets the old one be deleted and the new one be renamed again.
/// </summary>
internal static class Replacing
{
    public const string Whole = ".new";

    /// <summary>Makes a file that has been written count as NAME. If this throws, the old NAME still counts.</summary>
    /// <returns>As <see cref="Settle"/>.</returns>
    public static string Commit(IFiles files, string written, string name)
    {
        try
        {
            files.Move(written, name + Whole);
        }
        catch (Exception)
        {
            // A move may be made, and then reported to have failed.
            if (files.Size(written) >= 0)
            {
                throw;
            }
        }

        return Settle(files, name);
    }

    /// <summary>Finishes a replacement if the flash allows, and returns the name of the file that counts as NAME.</summary>
    public static string Settle(IFiles files, string name)
    {
        try
        {
            Finish(files, name);
            return name;
        }
        catch (Exception)
        {
            return files.Size(name + Whole) >= 0 ? name + Whole : name;
        }
    }

    /// <summary>Puts any NAME.new in the place of NAME. It must have succeeded before NAME is changed again.</summary>
    public static void Finish(IFiles files, string name)
    {
        Pause.Now();
        if (files.Size(name + Whole) >= 0)
        {
            DeleteIfThere(files, name);
            Pause.Now();
            files.Move(name + Whole, name);
            Pause.Now();
        }
    }

    public static void DeleteIfThere(IFiles files, string name)
    {
        if (files.Size(name) >= 0)
        {
            Pause.Now();
            files.Delete(name);
        }
    }
}
