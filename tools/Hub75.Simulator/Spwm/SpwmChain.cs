using System.Numerics;
using Hub75.Simulator.Panels;

namespace Hub75.Simulator.Spwm;

/// <summary>
/// A chain of S-PWM chips and its row decoder, from power-on, stepped by the pins. The chips cannot see the address lines:
/// they count pulses on OE. So the row that the decoder powers is lit with the words that the count selects.
/// </summary>
public sealed class SpwmChain
{
    public const int Channels = 16;
    public const int Lines = 6;

    private const int MostRows = 64;
    private const int Latch = 1;
    private const int Vsync = 3;
    private const int OutputsOn = 12;
    private const int OutputsOff = 13;

    private readonly SpwmKind _kind;
    private readonly RowSelector _selector;
    private readonly int _chips;
    private readonly byte[] _shifted;
    private readonly ushort[] _words;

    // Pulses since the light was last forgotten, for each powered row and counted row.
    private readonly int[] _pulses = new int[MostRows * MostRows];
    private ushort[] _shown;
    private ushort[] _hidden;
    private int _oldest;
    private int _latchClocks;
    private int _scan;
    private int _address = -1;
    private ulong _poweredRows;
    private bool _oeIsHigh;
    private bool _outputsOn;

    public SpwmChain(SpwmKind kind, int chips, int addresses, string rowDecoder)
    {
        (_kind, _chips, _outputsOn) = (kind, chips, kind.IsRowPulse);
        _selector = new RowSelector(rowDecoder, addresses);
        _shifted = new byte[chips * Channels];
        _words = new ushort[chips * Lines];
        Registers = new SpwmRegisters(kind);

        // Memory wakes up with anything in it.
        var noise = new Random(chips);
        ushort[] Bank() => [.. Enumerable.Range(0, MostRows * Channels * _words.Length).Select(_ => (ushort)noise.Next(1 << 16))];
        (_shown, _hidden) = (Bank(), Bank());
    }

    /// <summary>Sees each command before the chips obey it: its length, and the words in all the shift registers.</summary>
    public Action<int, ushort[]>? Commanded { get; set; }

    public SpwmRegisters Registers { get; }

    /// <summary>Since the last vsync.</summary>
    public int Latches { get; private set; }

    /// <summary>Since the last vsync.</summary>
    public int Pulses { get; private set; }

    /// <summary>Pulses, since the light was last forgotten, at which a row other than the counted one had power.</summary>
    public int Slips => _pulses.Index().Sum(pair => pair.Index / MostRows == pair.Index % MostRows ? 0 : pair.Item);

    /// <summary>A word of the bank on show. Clock 0 is the far end's first output.</summary>
    public ushort Shown(int row, int clock, int line) =>
        _shown[(((((row * Channels) + (clock % Channels)) * _chips) + (clock / Channels)) * Lines) + line];

    /// <summary>Takes samples of a pin trace, in which OE changes only with the other signals.</summary>
    public void Run(ReadOnlySpan<ushort> samples)
    {
        foreach (ushort sample in samples)
        {
            Step(sample, (sample & SampleBits.Dark) != 0 && !_oeIsHigh ? 1 : 0, latchRestarts: false);
        }
    }

    /// <summary>One rising edge of CLK.</summary>
    /// <param name="oeRises">Since the last edge, and after any change of address.</param>
    /// <param name="latchRestarts">LAT has fallen and risen again since the last edge.</param>
    public void Step(int sample, int oeRises, bool latchRestarts)
    {
        bool latchIsHigh = (sample & SampleBits.Latch) != 0;
        if (_latchClocks > 0 && (!latchIsHigh || latchRestarts))
        {
            Obey();
        }

        if ((sample & SampleBits.Address) != _address)
        {
            _address = sample & SampleBits.Address;
            _poweredRows = _selector.Drive(_address >> (int)Signal.A);
        }

        for (int rise = 0; rise < oeRises; rise++)
        {
            CountPulse();
        }

        _oeIsHigh = (sample & SampleBits.Dark) != 0;
        _shifted[_oldest] = (byte)(sample & SampleBits.Colors);
        _oldest = _oldest + 1 == _shifted.Length ? 0 : _oldest + 1;
        _latchClocks += latchIsHigh ? 1 : 0;
    }

    public void ForgetLight() => Array.Clear(_pulses);

    /// <summary>Each LED's mean word, since the light was last forgotten, for each row, clock and colour line.</summary>
    public int[] Light(int addresses)
    {
        int rowLength = _shifted.Length * Lines;
        var sums = new long[addresses * rowLength];
        bool[] isSetUp = [.. Enumerable.Range(0, _words.Length).Select(index => Registers.ScanOf(index) == _scan)];
        long mostPulses = 1;
        for (int powered = 0; powered < addresses; powered++)
        {
            long rowPulses = 0;
            for (int counted = 0; counted < MostRows; counted++)
            {
                long pulses = _pulses[(powered * MostRows) + counted];
                rowPulses += pulses;
                for (int at = 0; pulses > 0 && at < rowLength; at++)
                {
                    (int clock, int line) = Math.DivRem(at, Lines);
                    bool lights = isSetUp[(clock / Channels * Lines) + line];
                    sums[(powered * rowLength) + at] += lights ? pulses * (Shown(counted, clock, line) & _kind.White) : 0;
                }
            }

            mostPulses = Math.Max(mostPulses, rowPulses);
        }

        return Array.ConvertAll(sums, sum => (int)((sum + (mostPulses / 2)) / mostPulses));
    }

    private void CountPulse()
    {
        int counted = Pulses++ - _kind.LeadingPulses;
        for (ulong rows = counted >= 0 && _scan > 0 && _outputsOn ? _poweredRows : 0; rows != 0; rows &= rows - 1)
        {
            _pulses[(BitOperations.TrailingZeroCount(rows) * MostRows) + (counted / _kind.PulsesPerRow % _scan)]++;
        }
    }

    private void Obey()
    {
        int command = _latchClocks;
        _latchClocks = 0;
        ReadWords();
        Commanded?.Invoke(command, _words);
        if (command == Latch)
        {
            _words.CopyTo(_hidden, Latches++ % ((_scan > 0 ? _scan : MostRows) * Channels) * _words.Length);
            return;
        }

        if (command == Vsync)
        {
            (_shown, _hidden, Latches, Pulses) = (_hidden, _shown, 0, 0);
        }

        _outputsOn = _kind.IsRowPulse || command == OutputsOn || (_outputsOn && command != OutputsOff);
        Registers.Obey(command, _words);
        _scan = Registers.ScanOf(_words.Length - Lines);
    }

    private void ReadWords()
    {
        Array.Clear(_words);
        for (int clock = 0, at = _oldest; clock < _shifted.Length; clock++, at = at + 1 == _shifted.Length ? 0 : at + 1)
        {
            for (int lines = _shifted[at]; lines != 0; lines &= lines - 1)
            {
                _words[(clock / Channels * Lines) + BitOperations.TrailingZeroCount(lines)] |= (ushort)(0x8000 >> (clock % Channels));
            }
        }
    }
}
