using System;

namespace Hub75.Storage;

/// <summary>Files that can also be listed, and read and written in pieces. A device stores pictures only in such a folder.</summary>
public interface ILargeFiles : IFiles
{
    /// <summary>The size of the whole file system in bytes.</summary>
    long Capacity { get; }

    /// <summary>The names of all files, with no folder, in any order.</summary>
    string[] Names();

    /// <summary>Opens a file that exists, to read. It may be open twice, and is closed before it is moved or deleted.</summary>
    IOpenFile Open(string name);

    /// <summary>Creates a file under a name that is free, to append to.</summary>
    IOpenFile Create(string name);
}

/// <summary>One of an <see cref="ILargeFiles"/>'s files. What was appended outlasts a power cut once it has been disposed of.</summary>
public interface IOpenFile : IDisposable
{
    /// <summary>Fills the start of a buffer with bytes that the file has.</summary>
    void Read(int position, byte[] buffer, int count);

    void Append(byte[] bytes, int offset, int count);
}
