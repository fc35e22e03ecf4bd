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

    // Of the picture in the ring: its mean light, and the brightness at which it was packed.
    private int _light;
    private int _packedAt;

    /// <param name="before">The limit that measured the picture in the ring, if there is one.</param>
    public SupplyLimit(DisplayPlan plan, int unit, bool isTinted, SupplyLimit? before)
    {
        _light = before == null ? 0 : before._light;
        _packedAt = before == null ? 0 : before._packedAt;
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
        if (format != (int)NativeFormat.Unchanged)
        {
            _light = NativeStatus.Check(Native.MeanLight(_unit, frame, format, _lightOfValue));
            return _packedAt = Search(_light, (format & ~Shared.HeldFormat) == (int)NativeFormat.ScanBuffer, 0, wanted);
        }

        if (wanted <= _packedAt)
        {
            return wanted;
        }

        // A picture that was packed dim has few codes, and each may have been rounded up by half a step.
        _trial.Dim(_packedAt);
        int rounding = _packedAt == 0 || _trial.TopCode == _allPlanes ? 0 : ToneCurve.FullLight / (2 * _trial.TopCode);
        return Search(_light + rounding < ToneCurve.FullLight ? _light + rounding : ToneCurve.FullLight, true, _packedAt, wanted);
    }

    private int Search(int light, bool hasCodes, int safe, int wanted)
    {
        int tooBright = wanted + 1;
        for (int brightness = wanted; brightness > safe; brightness = (safe + tooBright) / 2)
        {
            double duty = hasCodes ? GivenCodesDuty(brightness) : PixelDuty(brightness);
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

    // The codes of a scan buffer, and of a picture that is only retimed, do not shrink as pixels' do.
    private double GivenCodesDuty(int brightness)
    {
        _trial.Dim(brightness);
        return _trial.DutyOf(_allPlanes);
    }
}
