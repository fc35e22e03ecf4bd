using Hub75.Simulator.Panels;
using Hub75.Simulator.Spwm;

namespace Hub75.Tests.Spwm;

/// <summary>Holds the firmware's pins to stricter rules than other drivers keep, and notes each picture that a vsync shows.</summary>
internal sealed class Referee
{
    private readonly SpwmKind _kind;
    private readonly int _addresses;
    private readonly int _clocks;
    private readonly int _cyclePulses;
    private bool _hasScannedBefore;

    /// <param name="passes">In a cycle. A grey-clock chip may take its vsync after any pass.</param>
    public Referee(PhysicalWall wall, int passes)
    {
        _kind = SpwmKind.Find(wall.Driver);
        (_addresses, _clocks) = (wall.Panel.Addresses, (wall.Panel.Clocks + 15) / 16 * 16 * wall.Chain.Count);
        _cyclePulses = _addresses * (_kind.IsRowPulse ? passes : _kind.PulsesPerRow);
        Chain = new SpwmChain(_kind, _clocks / 16, _addresses, wall.RowDecoder) { Commanded = Check };
    }

    public SpwmChain Chain { get; }

    /// <summary>The words of each bank that was on show while OE pulsed, as <see cref="Words"/> lists them.</summary>
    public List<int[]> Lit { get; } = [];

    /// <summary>A stop cuts a cycle short, and is judged by its result alone.</summary>
    public bool AllowsHalts { get; init; }

    /// <summary>The bank on show: for each row, for each clock, six colour lines.</summary>
    public int[] Words() =>
    [
        .. from row in Enumerable.Range(0, _addresses)
           from clock in Enumerable.Range(0, _clocks)
           from line in Enumerable.Range(0, SpwmChain.Lines)
           select (int)Chain.Shown(row, clock, line),
    ];

    public void Run(ushort[] samples)
    {
        int start = 0;
        foreach ((int at, int clocks) in _kind.IsRowPulse && !AllowsHalts ? Analyser.Pulses(samples, SampleBits.Dark) : [])
        {
            Chain.Run(samples.AsSpan(start..(at + 1)));
            start = at + 1;
            Assert.True((Chain.Pulses - 1) % _cyclePulses == 0 ? clocks is 10 or 12 : clocks == 4, $"Pulse {Chain.Pulses} has {clocks} clocks.");
        }

        Chain.Run(samples.AsSpan(start));
    }

    /// <summary>Notes the bank on show, if it has been lit.</summary>
    public void Finish()
    {
        if (Chain.Pulses > _kind.LeadingPulses)
        {
            Lit.Add(Words());
        }
    }

    private void Check(int latchClocks, ushort[] words)
    {
        Assert.True(AllowsHalts || latchClocks != 1 || words.All(word => word <= _kind.White), "A word is above white.");
        if (latchClocks != 3)
        {
            return;
        }

        Finish();
        bool hasScanned = Chain.Pulses > 0;
        if (hasScanned && !AllowsHalts)
        {
            Assert.Equal(16 * _addresses, Chain.Latches);
            Assert.Equal(_kind.LeadingPulses, Chain.Pulses % _cyclePulses);

            // A row shift register is empty, or holds anything, until the first pass is over.
            Assert.True(!_hasScannedBefore || Chain.Slips == 0, "A row slipped.");
        }

        _hasScannedBefore |= hasScanned;
        Chain.ForgetLight();
    }
}
