using Hub75.Config;
using Hub75.Geometry;
using Hub75.Interop;
using Hub75.Timing;

namespace Hub75.Spwm;

/// <summary>
/// The timing and memory of a wall of S-PWM chips. A pass visits every row once, and is cut into pieces that each fit a
/// DMA descriptor. A cycle is enough passes to show every grey bit. An upload travels in blocks of a few pieces.
/// </summary>
internal sealed class SpwmPlan
{
    public const int Channels = 16;

    /// <summary>The planes of a scan buffer, at most: the engine's snapshot has a byte for each colour of an LED.</summary>
    public const int MostDepth = 8;

    // As in spwm/detour.h and header.h.
    private const int PositionSlack = 3;
    private const int ShortestClocks = 32;
    private const int TailClocks = PositionSlack * ShortestClocks;
    private const int GapClocks = 8;
    private const int MostPieceClocks = 2046;
    private const int DescriptorBytes = 12;

    private const int LeastPassClocks = 256;
    private const int BlockClocks = 4096;
    private const int MostBlockPieces = 256;
    private const int PassesRegister = 3;

    // With display.blanking at 1, the row changes six clocks before its pulse, as on the vendor's card.
    private const int SettleClocks = 5;

    // What the chore's timer may be late by: 0.13 ms at 10 MHz. An estimate.
    private const int LateClocks = 1300;

    private readonly DeviceConfig _config;
    private readonly SpwmChip _chip;
    private readonly int _rowClocks;
    private readonly int _pieces;
    private readonly int _blockPieces;

    // Fields, since each property's methods would take RAM on every board.

    /// <summary>A word for every chip of the chain, which is what one latch takes.</summary>
    public readonly int LatchClocks;

    public readonly int PassClocks;
    public readonly int Passes;

    /// <summary>A grey-clock chip needs no mark at a cycle's start, so its rings are one pass long.</summary>
    public readonly int RingPasses;

    public readonly int DmaBytes;

    /// <summary>With the engine's own copy of the picture.</summary>
    public readonly int Bytes;

    /// <summary>Its blocks cannot be made any smaller.</summary>
    public readonly bool IsSmallest;

    /// <exception cref="DisplayException">The wall does not fit in the memory, or one latch not in a cycle.</exception>
    public SpwmPlan(DeviceConfig config, SpwmChip chip, int dmaBytes)
    {
        PanelConfig panel = config.Panel;
        _config = config;
        _chip = chip;
        int rowClocks = chip.RowClocks + panel.RowDecoder.SelectClocks(panel.Addresses) + config.Display.Blanking - 1;
        rowClocks = rowClocks * panel.Addresses < LeastPassClocks ? Divided(LeastPassClocks, panel.Addresses) : rowClocks;
        _rowClocks = rowClocks + (rowClocks & 1);
        LatchClocks = Divided(panel.Clocks, Channels) * Channels * config.Wall.Panels.Length;
        PassClocks = _rowClocks * panel.Addresses;
        Passes = chip.Passes > 0 ? chip.Passes : PassesOf(chip.Registers);
        RingPasses = chip.OpeningClocks > 0 ? Passes : 1;
        int snapshotBytes = LatchClocks * panel.Addresses * 2 * SpwmReader.Colors;

        // Short pieces and long blocks make an upload quick, and both take memory.
        int fewestPieces = Divided(PassClocks, MostPieceClocks);
        int leastBytes = int.MaxValue;
        int leastCost = int.MaxValue;
        for (int pieces = fewestPieces; pieces <= (2 * fewestPieces) + 2 && PassClocks / pieces >= LeastPassClocks; pieces++)
        {
            int first = 1;
            while (PieceStart(pieces, first) - TailClocks < LatchClocks)
            {
                first++;
            }

            int last = chip.OpeningClocks > 0 ? (Passes - 1) * pieces : MostBlockPieces;
            for (int block = first; block <= last && block <= MostBlockPieces && (block == first || PieceStart(pieces, block) <= BlockClocks); block++)
            {
                int bytes = BytesWith(pieces, block);
                int cost = Cost(UploadPasses(pieces, block, false)) + Cost(UploadPasses(pieces, block, true));
                leastBytes = bytes < leastBytes ? bytes : leastBytes;
                if (bytes <= dmaBytes - snapshotBytes && (cost < leastCost || (cost == leastCost && bytes < DmaBytes)))
                {
                    leastCost = cost;
                    _pieces = pieces;
                    _blockPieces = block;
                    DmaBytes = bytes;
                }
            }
        }

        if (leastBytes == int.MaxValue || LatchClocks > ConfigLimits.ChainClocks)
        {
            throw new DisplayException("A chain of " + LatchClocks + " clocks is too long for these S-PWM chips' cycle of " + (Passes * PassClocks)
                + ". Split the wall between controllers.");
        }

        if (DmaBytes == 0)
        {
            throw new DisplayException("This wall needs " + (leastBytes + snapshotBytes) + " bytes of DMA memory, with its copy of the picture, and "
                + dmaBytes + " are free. Use fewer panels, or a board with more memory.");
        }

        Bytes = DmaBytes + snapshotBytes;
        IsSmallest = DmaBytes == leastBytes;
    }

    /// <summary>The numbers of hub75::spwm::Shape.</summary>
    public int[] Shape(ScanMap map, int depth, double clockHz)
    {
        int[] shape = new int[SpwmShapeRecord.Numbers];
        shape[SpwmShapeRecord.Pixels] = map.FrameWidth * map.FrameHeight;
        shape[SpwmShapeRecord.Panels] = _config.Wall.Panels.Length;
        shape[SpwmShapeRecord.PanelClocks] = _config.Panel.Clocks;
        shape[SpwmShapeRecord.Addresses] = map.Addresses;
        shape[SpwmShapeRecord.Lanes] = map.Lanes;
        shape[SpwmShapeRecord.Depth] = depth;
        shape[SpwmShapeRecord.White] = White(Levels.FullBrightness, Tints.FullGain);
        shape[SpwmShapeRecord.RowClocks] = _rowClocks;
        shape[SpwmShapeRecord.Pulses] = _chip.Pulses;
        shape[SpwmShapeRecord.PulseClocks] = _chip.Pulses == 1 ? 4 : 1;
        shape[SpwmShapeRecord.OpeningClocks] = _chip.OpeningClocks;
        shape[SpwmShapeRecord.VsyncPulses] = _chip.VsyncPulses;
        shape[SpwmShapeRecord.SelectClocks] = _config.Panel.RowDecoder.SelectClocks(map.Addresses);
        shape[SpwmShapeRecord.SettleClocks] = SettleClocks + _config.Display.Blanking;
        shape[SpwmShapeRecord.Passes] = RingPasses;
        shape[SpwmShapeRecord.Pieces] = _pieces;
        shape[SpwmShapeRecord.BlockPieces] = _blockPieces;
        shape[SpwmShapeRecord.ClockKhz] = (int)(clockHz / 1000);
        return shape;
    }

    /// <summary>The grey word of full light. Dimming shrinks the words.</summary>
    public int White(int brightness, int gain) =>
        (int)((((1 << _chip.GreyBits) - 1) * (brightness / (double)Levels.FullBrightness) * gain / Tints.FullGain) + 0.5);

    /// <summary>The most that white can be lit, as a share of the time. How much of a row a chip leaves dark is not known.</summary>
    public double Duty(int brightness) =>
        (_chip.Pulses == 1 ? _chip.RowClocks - SettleClocks - 1 : 2 * _chip.Pulses) * (brightness / (double)Levels.FullBrightness) / _rowClocks;

    /// <summary>The same with the config's gains, on average.</summary>
    public double WhiteDuty(int brightness)
    {
        int[] gains = TintFigures.Gains(_config);
        double sum = 0;
        foreach (int gain in gains)
        {
            sum += gain;
        }

        return Duty(brightness) * sum / gains.Length / Tints.FullGain;
    }

    /// <summary>How many different words the values of a channel give.</summary>
    public int Greys(ushort[] curve, int brightness, int gain)
    {
        double scale = White(brightness, gain) / (double)ToneCurve.FullLight;
        int greys = 1;
        for (int value = 1; value < curve.Length; value++)
        {
            greys += (int)((curve[value] * scale) + 0.5) == (int)((curve[value - 1] * scale) + 0.5) ? 0 : 1;
        }

        return greys;
    }

    /// <summary>The most frames a second that the chips can be given. An estimate.</summary>
    public double FramesPerSecond(double clockHz) =>
        clockHz / PassClocks / (Divided(UploadPasses(_pieces, _blockPieces, false), RingPasses) * RingPasses);

    /// <summary>The length of the LAT pulse and the three words of each register, with the panel's scan put in.</summary>
    public int[] Registers()
    {
        ushort[] words = _chip.Registers;
        bool isRowPulse = _chip.Pulses == 1;
        int count = words.Length / SpwmReader.Colors;
        bool lacksScan = isRowPulse && Find(words, SpwmReader.ScanRegister) < 0;
        int[] registers = new int[(count + (lacksScan ? 1 : 0)) * RegisterRecord.Numbers];
        int shift = isRowPulse ? 0 : 8;
        for (int number = 0, at = 0; at < registers.Length; number++, at += RegisterRecord.Numbers)
        {
            registers[at + RegisterRecord.LatchClocks] = isRowPulse ? 5 : (((2 * number) + 2) % 10) + 2;
            for (int color = 0; color < SpwmReader.Colors; color++)
            {
                int word = number < count ? words[(number * SpwmReader.Colors) + color] : SpwmReader.ScanRegister << 8;
                bool isScan = isRowPulse ? word >> 8 == SpwmReader.ScanRegister : number == 0;
                registers[at + RegisterRecord.Words + color] = isScan ? (word & ~((_chip.MostAddresses - 1) << shift)) | ((_config.Panel.Addresses - 1) << shift) : word;
            }
        }

        return registers;
    }

    /// <summary>A sentence for each setting that these chips pass over, and each guess.</summary>
    public void AddNotes(System.Collections.ArrayList notes)
    {
        DisplayConfig display = _config.Display;
        if (display.MinRefreshHz > 0 || display.RefreshHz > 0 || display.MinPulseNs > 0 || display.Interleave || display.Dither)
        {
            notes.Add("S-PWM chips make their own pulses, so display.minRefreshHz, refreshHz, minPulseNs, interleave and dither do nothing.");
        }

        if (_config.Panel.Clocks % Channels != 0)
        {
            notes.Add("A panel's " + _config.Panel.Clocks + " clocks are not whole chips of 16, so the spare outputs are taken to come first."
                + " If the picture is shifted, place them with a skip in panel.wiring.");
        }
    }

    private static int Divided(int count, int by) => (count + by - 1) / by;

    private static int Find(ushort[] words, int register)
    {
        int at = words.Length - SpwmReader.Colors;
        while (at >= 0 && words[at] >> 8 != register)
        {
            at -= SpwmReader.Colors;
        }

        return at;
    }

    private static int PassesOf(ushort[] words)
    {
        int at = Find(words, PassesRegister);
        int passes = at < 0 ? 0 : (words[at] & 0x7F) + 1;
        return passes < SpwmReader.FewestPasses ? 64 : passes;
    }

    // The samples of a detour, and its descriptors for each place at which it is offered.
    private static int DetourBytes(int clocks, int offers)
    {
        int cuts = Divided(clocks, MostPieceClocks);
        return (2 * clocks) + (offers * ((cuts > PositionSlack ? cuts : PositionSlack) + PositionSlack) * DescriptorBytes);
    }

    private int PieceStart(int pieces, int piece) => (piece / pieces * PassClocks) + ((piece % pieces * PassClocks / pieces) & ~1);

    // A block must be seen to have played before the next is linked in, at a link that DMA has not yet read. DMA is
    // thought to read one descriptor ahead, and the port's contract allows it more.
    private int UploadPasses(int pieces, int blockPieces, bool readsFarAhead)
    {
        int blockClocks = PieceStart(pieces, blockPieces);
        int blocks = Divided(Channels * _config.Panel.Addresses, (blockClocks - TailClocks) / LatchClocks);
        int turn = readsFarAhead ? PieceStart(pieces, blockPieces + PositionSlack + 2) : PieceStart(pieces, blockPieces + 3) + LateClocks;
        return 1 + (blocks * Divided(turn, PassClocks));
    }

    // A frame waits for the end of a ring, so nothing is gained by finishing long before it.
    private int Cost(int uploadPasses) => uploadPasses > RingPasses * 3 / 4 ? uploadPasses : RingPasses * 3 / 4;

    private int BytesWith(int pieces, int blockPieces)
    {
        int header = _chip.Words.Length * (GapClocks + LatchClocks);
        foreach (int command in _chip.Commands)
        {
            header += GapClocks + command;
        }

        int opening = _chip.OpeningClocks > 0 ? 1 : 0;
        int passes = RingPasses - (opening * Divided(blockPieces, pieces));
        int offers = 1 + Divided((2 * PositionSlack) + 1, pieces);
        int scan = (2 * (PassClocks + (opening * ShortestClocks))) + (2 * ((RingPasses * pieces) + opening) * DescriptorBytes);
        return scan + (2 * DetourBytes(PieceStart(pieces, blockPieces) - TailClocks, offers < passes ? offers : passes))
            + DetourBytes(header < TailClocks ? TailClocks : header + (header & 1), 1) + (2 * TailClocks);
    }
}
