using System;
using System.Linq;
using System.Threading;

namespace Hub75.Desktop;

/// <summary>One of the native library's displays, and the lock for calls to it.</summary>
internal sealed class HostUnit
{
    // HUB75_UNITS in CMakeLists.txt.
    public const int Count = 64;

    private static readonly HostUnit[] All = Enumerable.Range(0, Count).Select(_ => new HostUnit()).ToArray();

    private long _changes;
    private int _taken;

    public long Changes => Interlocked.Read(ref _changes);

    /// <summary>An upload to S-PWM chips keeps the display busy until it is told to finish.</summary>
    public bool UploadsTakeTime { get; set; }

    /// <summary>How often a frame was shown during an upload, which holds a board's program up.</summary>
    public int WaitsForUploads { get; set; }

    public static HostUnit At(int unit) =>
        unit >= 0 && unit < Count ? All[unit] : throw new ArgumentOutOfRangeException(nameof(unit));

    public bool TryTake() => Interlocked.Exchange(ref _taken, 1) == 0;

    public void GiveBack() => Volatile.Write(ref _taken, 0);

    /// <summary>Counts a call that may have changed the pins, and passes its result on.</summary>
    public int Changed(int result)
    {
        Interlocked.Increment(ref _changes);
        return result;
    }
}
