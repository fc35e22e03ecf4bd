using Hub75.Interop;
using Hub75.Timing;

namespace Hub75.Drawing;

/// <summary>Finds the brightness at which a frame stays within display.maxAmps.</summary>
internal sealed class SupplyLimit
{
    private readonly float[] _knownDuties = new float[Levels.FullBrightness + 1];
    private readonly Levels _trial;
    private readonly int _unit;
    private readonly int _allPlanes;

    // The greatest product of duty and mean light.
    private readonly double _mostLoad;
    private readonly ushort[] _lightOfValue;

    public SupplyLimit(DisplayPlan plan, int unit, bool isTinted)
    {
        _unit = unit;
        _trial = new Levels(plan.Schedule, Levels.FullBrightness);
        _allPlanes = _trial.TopCode;
        _mostLoad = plan.Config.Display.MaxAmps / plan.PeakAmps * ToneCurve.FullLight;

        // By code and not by curve: with few planes, a value's light is far from the curve's.
        // Gains come before that rounding, so with tints the native side does both.
        _lightOfValue = isTinted ? plan.Curve : new ushort[ToneCurve.Values];
        for (int value = 0; !isTinted && value < ToneCurve.Values; value++)
        {
            _lightOfValue[value] = (ushort)(_trial.CodeOf(plan.Curve[value]) * ToneCurve.FullLight / _allPlanes);
        }
    }

    public int BrightnessFor(byte[] frame, int format, int wanted)
    {
        int light = NativeStatus.Check(Native.MeanLight(_unit, frame, format, _lightOfValue));
        int safe = 0;
        int tooBright = wanted + 1;
        for (int brightness = wanted; brightness > safe; brightness = (safe + tooBright) / 2)
        {
            double duty = (format & ~NativeFormat.Held) == NativePlan.ScanBufferFormat ? ScanBufferDuty(brightness) : PixelDuty(brightness);
            if (duty * light <= _mostLoad)
            {
                safe = brightness;
            }
            else
            {
                tooBright = brightness;
            }
        }

        return safe;
    }

    private double PixelDuty(int brightness)
    {
        if (_knownDuties[brightness] == 0)
        {
            _trial.Dim(brightness);
            _knownDuties[brightness] = (float)_trial.Duty;
        }

        return _knownDuties[brightness];
    }

    // A scan buffer's codes are given, so they do not shrink as pixels' do.
    private double ScanBufferDuty(int brightness)
    {
        _trial.Dim(brightness);
        return _trial.DutyOf(_allPlanes);
    }
}
