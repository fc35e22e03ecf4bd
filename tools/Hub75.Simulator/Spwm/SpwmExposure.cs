using System.Runtime.Intrinsics;
using Hub75.Simulator.Panels;

namespace Hub75.Simulator.Spwm;

/// <summary>One run of a trace through a chain of S-PWM chips. Its light is in steps of a grey word, not in clocks.</summary>
internal sealed class SpwmExposure : IExposure
{
    private readonly int[] _light;
    private readonly int _panelClocks;
    private readonly int _spareClocks;
    private readonly int _chainClocks;

    /// <param name="history">From power-on to the start of the cycle.</param>
    public SpwmExposure(PhysicalWall wall, SpwmKind kind, ushort[] history, ushort[] cycle)
    {
        // Outputs that reach no LED and that the panel's map leaves out are at its far end.
        _panelClocks = wall.Panel.Clocks;
        _spareClocks = -_panelClocks & (SpwmChain.Channels - 1);
        _chainClocks = (_panelClocks + _spareClocks) * wall.Chain.Count;
        kind = kind with { GreyBits = wall.GreyBits ?? kind.GreyBits };
        var chain = new SpwmChain(kind, _chainClocks / SpwmChain.Channels, wall.Panel.Addresses, wall.RowDecoder);

        // The cable sets OE's bit while it rests, and the chain takes the level at a chip's pin.
        static ushort[] AtChips(ushort[] samples) => Array.ConvertAll(samples, sample => (ushort)(sample ^ SampleBits.Dark));
        chain.Run(AtChips(history));
        chain.ForgetLight();
        chain.Run(AtChips(cycle));
        _light = chain.Light(wall.Panel.Addresses);
        FullClocks = kind.White;
    }

    public int FullClocks { get; }

    public Vector256<int> this[int address, int clock]
    {
        get
        {
            int output = clock + (((clock / _panelClocks) + 1) * _spareClocks);
            return Vector256.Create<int>([.. _light.AsSpan(((address * _chainClocks) + output) * SpwmChain.Lines, SpwmChain.Lines), 0, 0]);
        }
    }
}
