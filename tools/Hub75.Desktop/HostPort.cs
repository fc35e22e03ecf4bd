using System;
using Hub75.Interop;

namespace Hub75.Desktop;

/// <summary>A simulated board's DMA and pins. Start a display on its <see cref="Unit"/>. Any thread may use it.</summary>
public sealed class HostPort : IDisposable
{
    private readonly HostUnit _unit;
    private bool _disposed;

    private HostPort(int unit)
    {
        Unit = unit;
        _unit = HostUnit.At(unit);
    }

    public int Unit { get; }

    /// <summary>Grows whenever the pins may have changed.</summary>
    public long Changes => _unit.Changes;

    /// <summary>Takes a free port. Unit 0 is left for programs that start a display as they would on a board.</summary>
    public static HostPort Acquire(int dmaBytes = int.MaxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(dmaBytes);
        for (int unit = 1; unit < HostUnit.Count; unit++)
        {
            if (HostUnit.At(unit).TryTake())
            {
                _ = NativeLibraryCalls.LimitDma(unit, dmaBytes);
                return new HostPort(unit);
            }
        }

        throw new InvalidOperationException($"One process can simulate {HostUnit.Count - 1} boards at once.");
    }

    /// <summary>The pins over one steady refresh cycle, or null while DMA is stopped.</summary>
    public PinTrace? Capture()
    {
        lock (_unit)
        {
            if (_disposed || NativeLibraryCalls.Capture(Unit, out NativeLibraryCalls.CaptureHeader header) < 0)
            {
                return null;
            }

            var startUp = new ushort[header.StartUpLength];
            var cycle = new ushort[header.CycleLength];
            var upload = new ushort[header.UploadLength];
            _ = NativeLibraryCalls.Read(Unit, startUp, startUp.Length, cycle, cycle.Length, upload, upload.Length);
            return new PinTrace(startUp, cycle, header.ClockHz, header.ClockFalling != 0) { Upload = upload };
        }
    }

    /// <summary>Stops any display on this port, and frees the port.</summary>
    public void Dispose()
    {
        lock (_unit)
        {
            if (!_disposed)
            {
                _disposed = true;
                Native.Stop(Unit);
                for (int buffer = 0; buffer < Shared.HeldBuffers; buffer++)
                {
                    Native.Hold(Unit, buffer, 0);
                }

                _ = NativeLibraryCalls.HidePosition(Unit, 0);
                _ = NativeLibraryCalls.SetClock(Unit, -1);
                _unit.UploadsTakeTime = false;
                _unit.WaitsForUploads = 0;
                _unit.GiveBack();
            }
        }
    }

    /// <summary>Ends the upload to S-PWM chips that is under way. From now on each lasts until the next call, as on a board it takes time.</summary>
    /// <returns>How often the program has waited for one.</returns>
    internal int FinishUpload()
    {
        lock (_unit)
        {
            _unit.UploadsTakeTime = true;
            _unit.Changed(NativeLibraryCalls.Settle(Unit));
            return _unit.WaitsForUploads;
        }
    }

    /// <summary>From now on DMA's position reads 0, as it might on a chip whose register does not work as assumed.</summary>
    internal void HidePosition()
    {
        lock (_unit)
        {
            _ = NativeLibraryCalls.HidePosition(Unit, 1);
        }
    }
}
