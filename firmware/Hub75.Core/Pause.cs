using System;

namespace Hub75;

/// <summary>
/// Lets frames through in the middle of long work. A board takes 40 ms over a status and 400 over a config, and a frame
/// can wait for about 20. So such work pauses here, at places where showing a frame cannot disturb it.
/// </summary>
internal static class Pause
{
    /// <summary>For a loop over bytes, which pauses when its index has none of these bits.</summary>
    public const int ByteMask = 0xFF;

    private const int StepsBetween = 8;

    // A board has one device. A desktop may run several, each on its own thread.
#if NET
    [ThreadStatic]
#endif
    private static Action? _serveFrames;

#if NET
    [ThreadStatic]
#endif
    private static int _steps;

    /// <summary>Says what this thread does in a pause; null for nothing.</summary>
    public static void Use(Action? serveFrames) => _serveFrames = serveFrames;

    /// <summary>For work of a millisecond or more.</summary>
    public static void Now()
    {
        _steps = 0;
        try
        {
            _serveFrames?.Invoke();
        }
        catch (DisplayException)
        {
            // It is no fault of the work that paused. The device's loop meets it again, and starts the display anew.
        }
    }

    /// <summary>For a step so small that a pause at each would double the work.</summary>
    public static void Sometimes()
    {
        if (++_steps == StepsBetween)
        {
            Now();
        }
    }
}
