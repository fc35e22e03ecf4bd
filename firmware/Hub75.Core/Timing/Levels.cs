namespace Hub75.Timing;

/// <summary>
/// A schedule at one brightness: how long each plane is lit, and the code for each light. Dimming shortens the pulses.
/// Once the lowest would be too short, they stay whole multiples of the shortest, and the codes shrink instead, so
/// that every light the clock can still make is in use. A dithered plane 0 has the pulse of the lowest other plane that is
/// lit, and so half its light. Changing the brightness allocates nothing.
/// </summary>
public sealed class Levels
{
    public const int FullBrightness = 255;

    private readonly Schedule _schedule;
    private readonly int[] _pulses;
    private readonly int _dithered;

    public Levels(Schedule schedule, int brightness)
    {
        _schedule = schedule;
        _pulses = new int[schedule.ShortPlanes + 1];
        _dithered = schedule.DitheredPlanes;
        Dim(brightness);
    }

    public int Brightness { get; private set; }

    /// <summary>The code of full white, before <see cref="CodeShift"/>.</summary>
    public int TopCode { get; private set; }

    /// <summary>The lowest planes, which are too short to light at this brightness. A dithered plane is not among them.</summary>
    public int CodeShift { get; private set; }

    /// <summary>The share of the time that full white is lit, 0 to 1.</summary>
    public double Duty => DutyOf(PlanesOf(TopCode));

    internal int Depth => _schedule.Depth;

    public void Dim(int brightness)
    {
        int halvings = _pulses.Length - 1 - _dithered;
        int shortest = _schedule.Limits.MinPulse;
        int allPlanes = (1 << _schedule.Depth) - 1;
        int wanted = _schedule.MaxLit * brightness;
        int leastForAllPlanes = (shortest << halvings) * FullBrightness;
        Brightness = brightness;
        TopCode = allPlanes;
        CodeShift = 0;

        // Keeping every tone is worth being up to a sixteenth too bright.
        if (wanted >= leastForAllPlanes - (leastForAllPlanes / 16))
        {
            SetPulses(((wanted > leastForAllPlanes ? wanted : leastForAllPlanes) + (FullBrightness / 2)) / FullBrightness);
            _pulses[0] = _pulses[_dithered];
            return;
        }

        TopCode = (int)((((long)allPlanes * wanted) + leastForAllPlanes - 1) / leastForAllPlanes);
        while (CodeShift < halvings && TopCode <= allPlanes >> (CodeShift + 1))
        {
            CodeShift++;
        }

        int lowestLit = _dithered + CodeShift;
        for (int plane = 0; plane < _pulses.Length; plane++)
        {
            _pulses[plane] = brightness == 0 || plane < lowestLit ? 0 : shortest << (plane - lowestLit);
        }

        if (_dithered > 0)
        {
            _pulses[0] = _pulses[lowestLit];
        }
    }

    /// <summary>The planes, a bit each, that show a light from <see cref="ToneCurve"/>.</summary>
    public int CodeOf(int light) => PlanesOf(((light * TopCode) + (ToneCurve.FullLight / 2)) / ToneCurve.FullLight);

    /// <summary>The clocks for which OE is low while a plane is shifted in, lighting the plane latched before it.</summary>
    public int LitWhileShifting(int plane) =>
        _pulses[plane >= 1 && plane < _pulses.Length ? plane - 1 : _pulses.Length - 1];

    /// <summary>The share of the time that a code is lit.</summary>
    public double DutyOf(int code)
    {
        int shortPlanes = _schedule.ShortPlanes;
        double clocks = (double)(code >> shortPlanes) * _pulses[shortPlanes];
        for (int plane = 0; plane < shortPlanes; plane++)
        {
            clocks += ((code >> plane) & 1) * _pulses[plane];
        }

        return (clocks - ((code & _dithered) * _pulses[0] / 2.0)) / _schedule.RowClocks;
    }

    private int PlanesOf(int code) => (code & _dithered) | ((code & ~_dithered) << CodeShift);

    // Rounds each short pulse to the nearest clock, unless a plane would then weigh no more than all below it, which
    // would flatten or reverse a step of the ramp. Rounding down never does.
    private void SetPulses(int wholeSlot)
    {
        if (!TrySetPulses(wholeSlot, 1))
        {
            TrySetPulses(wholeSlot, 0);
        }
    }

    private bool TrySetPulses(int wholeSlot, int roundUp)
    {
        int below = 0;
        int halvings = _pulses.Length - 1 - _dithered;
        for (int plane = _dithered; halvings >= 0; plane++, halvings--)
        {
            _pulses[plane] = (wholeSlot + ((roundUp << halvings) >> 1)) >> halvings;
            if (_pulses[plane] <= below)
            {
                return false;
            }

            below += below == 0 ? _pulses[plane] * (2 + _dithered) / 2 : _pulses[plane];
        }

        return true;
    }
}
