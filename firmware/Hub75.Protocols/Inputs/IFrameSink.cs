namespace Hub75.Protocols.Inputs;

/// <summary>The senders' one frame, which keeps its bytes from one showing to the next.</summary>
internal interface IFrameSink
{
    int PixelCount { get; }

    /// <summary><see cref="Show"/> would first wait for the frame before to reach the panel.</summary>
    bool IsBusy { get; }

    /// <summary>The handle by which native code knows the frame that is being written.</summary>
    byte[] Target { get; }

    /// <summary>Bytes in this format are about to be written, or have been by a <see cref="PacketRule"/>.</summary>
    void BeginWrite(PixelFormat format);

    /// <summary>Has a rule write rgb24, unless that would change the format under the last sender.</summary>
    bool PrepareForRgb24();

    void Write(int to, byte[] bytes, int from, int count);

    /// <summary>Forgets what earlier senders wrote.</summary>
    void Erase();

    /// <summary>Shows what has been written.</summary>
    /// <param name="first">The sender is new, or is back after a pause.</param>
    /// <returns>False if a pattern or probe hides the frame.</returns>
    bool Show(bool first);
}
