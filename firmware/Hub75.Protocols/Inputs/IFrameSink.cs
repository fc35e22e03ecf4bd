namespace Hub75.Protocols.Inputs;

/// <summary>Where frames are put together and shown.</summary>
internal interface IFrameSink
{
    int PixelCount { get; }

    /// <summary>The frame to write into, which keeps its bytes between frames. Null if there is no memory for it.</summary>
    byte[]? Edit(PixelFormat format);

    /// <summary>Bytes have been written, so the frame is not whole until it is shown.</summary>
    void Touch();

    /// <summary>Forgets what earlier senders wrote.</summary>
    void Erase();

    /// <summary>Shows the frame last edited.</summary>
    /// <param name="first">The sender is new, or is back after a pause.</param>
    /// <returns>False if a pattern or probe hides the frame.</returns>
    bool Show(bool first);
}
