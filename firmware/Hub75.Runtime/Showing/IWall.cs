using Hub75.Protocols.Inputs;
using Hub75.Runtime.Patterns;

namespace Hub75.Runtime.Showing;

/// <summary>The running display, and the two things that it can show: the senders' frame, and a picture of the device's own.</summary>
internal interface IWall
{
    int Width { get; }

    int Height { get; }

    ISenderFrame Frame { get; }

    /// <summary>Showing anything would first wait for what was shown before to reach the panel.</summary>
    bool IsBusy { get; }

    /// <summary>Clears the device's own picture, to draw on. It holds 16 colours.</summary>
    ICanvas BeginPicture();

    void ShowPicture();

    /// <summary>Shows the senders' last whole frame.</summary>
    void ShowFrame();
}

/// <summary>The one copy of the senders' frame. Its members are those of <see cref="IFrameSink"/>.</summary>
internal interface ISenderFrame
{
    /// <summary>The last whole frame has not been written over, and can be shown again.</summary>
    bool IsWhole { get; }

    byte[] Target { get; }

    void BeginWrite(PixelFormat format);

    bool PrepareForRgb24();

    void Write(int to, byte[] bytes, int from, int count);

    void Erase();

    /// <summary>What has been written is a whole frame.</summary>
    void Complete();
}
