using System.Collections;
using Hub75.Config;
using Hub75.Interop;

namespace Hub75.Timing;

/// <summary>
/// What white balance and single panels' settings come to. A tint is six numbers: the gains of red, green and blue, and
/// the bit of a lane that carries each. Panels that are set alike share one, since each takes tables (tints.h).
/// </summary>
internal sealed class Tints
{
    public const int FullGain = 1 << Shared.GainBits;
    public const int Colors = 3;

    private const int Fields = TintRecord.Numbers;

    private readonly ArrayList _tints = new();

    // A StretchRecord for each stretch of the chain whose panels share a tint.
    private readonly ArrayList _stretches = new();

    private Tints(DeviceConfig config, WhiteBalance? balance)
    {
        int panels = config.Wall.Panels.Length;
        int before = -1;

        // The first bits shifted travel furthest.
        for (int beyond = 0; beyond < panels; beyond++)
        {
            int tint = NumberOf(OfPanel(config, balance, panels - 1 - beyond));
            if (tint != before)
            {
                int[] stretch = new int[StretchRecord.Numbers];
                stretch[StretchRecord.FirstClock] = beyond * config.Panel.Clocks;
                stretch[StretchRecord.Tint] = tint;
                _stretches.Add(stretch);
            }

            before = tint;
        }
    }

    /// <summary>The count of tints and each tint, then the count of stretches and each stretch.</summary>
    public int[] Numbers
    {
        get
        {
            var numbers = new int[2 + Length];
            Write(_stretches, numbers, Write(_tints, numbers, 0));
            return numbers;
        }
    }

    private int Length => (_tints.Count * Fields) + (_stretches.Count * StretchRecord.Numbers);

    /// <summary>Null where every panel shows the colours as they come.</summary>
    public static Tints? Of(DeviceConfig config, WhiteBalance? balance)
    {
        Tints? tints = balance == null && config.PanelColors == null ? null : new Tints(config, balance);
        return tints == null || (tints._tints.Count == 1 && AreEqual((int[])tints._tints[0]!, TintOf(config.Panel.ColorOrder, null, null))) ? null : tints;
    }

    /// <summary>The tint of one panel, counted from 0 along the cable.</summary>
    public static int[] OfPanel(DeviceConfig config, WhiteBalance? balance, int panel)
    {
        PanelColor? own = null;
        for (int i = 0; config.PanelColors != null && i < config.PanelColors.Length; i++)
        {
            own = config.PanelColors[i].Index == panel ? config.PanelColors[i] : own;
        }

        return TintOf(config.Panel.ColorOrder, balance, own);
    }

    /// <summary>A light from <see cref="ToneCurve"/> after a gain.</summary>
    public static int Tinted(int light, int gain) => ((light * gain) + (FullGain / 2)) >> Shared.GainBits;

    /// <summary>The native memory that the packer takes for these, beyond what it would without.</summary>
    public int Bytes(int depth) => (((_tints.Count * Shared.TintedTonesBytes) - Shared.PlainTonesBytes) * ((depth + 7) / 8)) + (Length * sizeof(int));

    private static int[] TintOf(string wallOrder, WhiteBalance? balance, PanelColor? own)
    {
        var tint = new int[Fields];
        string order = own?.ColorOrder ?? wallOrder;
        for (int color = 0; color < Colors; color++)
        {
            double gain = ShareOf(balance, color) * ShareOf(own?.WhiteBalance, color) * (own == null ? 1 : own.Brightness / 255.0);
            tint[TintRecord.Gain + color] = (int)((gain * FullGain) + 0.5);

            // The pins are routed for the wall's order, so a colour takes the bit of the one that its wire has there.
            tint[TintRecord.Bit + color] = "rgb".IndexOf(wallOrder[order.IndexOf("rgb"[color])]);
        }

        return tint;
    }

    private static double ShareOf(WhiteBalance? balance, int color) => balance == null ? 1 : balance.Of(color);

    private static bool AreEqual(int[] tint, int[] other)
    {
        int same = 0;
        while (same < Fields && tint[same] == other[same])
        {
            same++;
        }

        return same == Fields;
    }

    private static int Write(ArrayList items, int[] numbers, int at)
    {
        numbers[at++] = items.Count;
        foreach (int[] item in items)
        {
            System.Array.Copy(item, 0, numbers, at, item.Length);
            at += item.Length;
        }

        return at;
    }

    private int NumberOf(int[] tint)
    {
        int number = 0;
        foreach (int[] known in _tints)
        {
            if (AreEqual(known, tint))
            {
                return number;
            }

            number++;
        }

        _tints.Add(tint);
        return number;
    }
}
