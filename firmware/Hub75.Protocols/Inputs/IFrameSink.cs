using Hub75.Interop;

namespace Hub75.Protocols.Inputs;

/// <summary>Whom a whole frame is from.</summary>
internal enum Arrival
{
    /// <summary>The sender of the frame before.</summary>
    Next,

    /// <summary>The same address, after a pause or on a new connection.</summary>
    Return,

    Stranger,
}

/// <summary>The senders' one frame, which native-interop/frame/sender_frame.h owns, and the wall that shows it.</summary>
internal interface IFrameSink
{
    int PixelCount { get; }

    /// <summary><see cref="Show"/> would first wait for the frame before to reach the panel.</summary>
    bool IsBusy { get; }

    /// <summary>False if it cannot be done now.</summary>
    bool Step(FrameStep step);

    /// <summary>Writes bytes of the TCP client's. The result is their count, or negative if another sender has taken the frame.</summary>
    int Write(PixelFormat format, int to, byte[] bytes, int from, int count);

    /// <summary>Shows the frame that is being packed, and ends its packing.</summary>
    /// <returns>False if a pattern, probe or message hides it.</returns>
    bool Show(Arrival arrival);
}
