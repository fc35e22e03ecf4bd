using Hub75.Storage;

namespace Hub75.Storage;

/// <summary>
/// A folder of small files that outlast a power cut: <c>I:\</c> on a board. Any call may throw. A cut may leave any
/// part of a write, but a move or a delete happens whole or not at all.
/// </summary>
public interface IFiles
{
    /// <summary>The size of a file in bytes, or -1 if there is none.</summary>
    long Size(string name);

    /// <summary>The contents of a file that exists.</summary>
    byte[] Read(string name);

    /// <summary>Creates or overwrites a file, and closes it.</summary>
    void Write(string name, byte[] contents);

    /// <summary>Deletes a file that exists.</summary>
    void Delete(string name);

    /// <summary>Renames a file that exists to a name that is free.</summary>
    void Move(string name, string newName);
}
