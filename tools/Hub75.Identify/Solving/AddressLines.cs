using System.Numerics;
using Hub75.Electronics;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>Checks the lines A to E, and uncrosses them by exchanging their pins.</summary>
internal static class AddressLines
{
    private const int MostGpio = 48;
    private const int NoEffect = -1;

    // Of the address that has only line A high, only line B, and so on. A shift register has a sixth.
    private static readonly Light[] LineColors = [Light.Red, Light.Green, Light.Blue, Light.Yellow, Light.Magenta, Light.Cyan];

    public static bool AreBinary(Facts facts) => facts.RowDecoder.Name == RowDecoder.Binary().Name;

    /// <summary>Asks for the GPIO of each line that the panel needs and the config leaves out.</summary>
    public static async Task GivePinsAsync(SolverContext context)
    {
        while (context.Facts.LineWithoutPin(context.Facts.Addresses) is { } line)
        {
            int signal = Facts.FirstAddressPin + line;
            string name = Faults.SignalName(signal);
            int[] gpio = await context.AskAsync(new NumbersQuestion(Topic.Pin, $"Which GPIO is line {name} wired to?", [new("GPIO", 0, MostGpio, 0)])
            {
                Hint = $"This is a 1/{context.Facts.Addresses}-scan panel, which needs line {name}, and the device's config gives it no pin. "
                    + "If there is no wire yet, switch off, run one from a free GPIO to the panel's input, and switch on again.",
            });
            int[] pins = [.. context.Facts.Pins];
            pins[signal] = gpio[0];
            if (context.Editor.ValidatePins(pins) is { } problem)
            {
                context.ExplainRetry(problem);
            }
            else
            {
                context.Facts = context.Facts with { Pins = pins };
            }
        }
    }

    /// <summary>True if every address reaches its row, if need be after exchanging pins.</summary>
    public static async Task<bool> CheckAsync(SolverContext context) =>
        await RowsAreInOrderAsync(context) || (AreBinary(context.Facts) && await UncrossAsync(context) && await RowsAreInOrderAsync(context));

    private static Task<bool> RowsAreInOrderAsync(SolverContext context)
    {
        return context.LooksLikeAsync(
            context.Facts.DrawSlots(slot => ColorOf(slot.Address)),
            "Check that every line is there, and in this order.",
            context.Probe((_, address, _) => ColorOf(address)));

        static Light ColorOf(int address) =>
            address == 0 ? Light.White : BitOperations.IsPow2(address) ? LineColors[BitOperations.Log2((uint)address)] : Light.Off;
    }

    /// <summary>Raises one line at a time to see how far the row moves. True if that calls for other pins.</summary>
    private static async Task<bool> UncrossAsync(SolverContext context)
    {
        Facts facts = context.Facts;
        int needed = BitOperations.Log2((uint)facts.Addresses - 1) + 1;
        int[] linePins = facts.Pins[Facts.FirstAddressPin..][..Facts.AddressLines];
        var pinOfInput = new Dictionary<int, int>();
        for (int line = 0; line < Facts.AddressLines && pinOfInput.Count < needed && facts.LineWithoutPin(2 << line) is null; line++)
        {
            int? input = await AskInputAsync(context, line, needed);
            if (input is null || (input != NoEffect && !pinOfInput.TryAdd(input.Value, linePins[line])))
            {
                return false;
            }
        }

        if (pinOfInput.Count < needed)
        {
            // Where no line moves the row, the decoder is probably of another kind.
            int dead = Enumerable.Range(0, needed).First(input => !pinOfInput.ContainsKey(input));
            return pinOfInput.Count == 0 && needed > 1 ? false : throw new ObstacleException(Faults.DeadAddressLine(dead, dead == needed - 1 && facts.Lanes == 1));
        }

        int[] used = [.. Enumerable.Range(0, needed).Select(input => pinOfInput[input])];
        int[] pins = [.. facts.Pins];
        used.Concat(linePins.Where(pin => !used.Contains(pin))).ToArray().CopyTo(pins, Facts.FirstAddressPin);
        context.Facts = facts with { Pins = pins };
        return !pins.SequenceEqual(facts.Pins);
    }

    /// <summary>Which of the panel's inputs a line reaches, 0 being A.</summary>
    private static Task<int?> AskInputAsync(SolverContext context, int line, int inputs)
    {
        Facts facts = context.Facts;
        int addresses = Math.Max(facts.Addresses, (1 << line) + 1);
        return context.MatchAsync(
            Topic.PanelPicture,
            "How far is each red line from its blue line?",
            $"This follows wire {Faults.SignalName(Facts.FirstAddressPin + line)} to the panel.",
            context.Probe(addresses, Probes.ClocksFor(facts), (_, address, _) => Pair(address, 1 << line)),
            Enumerable.Range(0, inputs)
                .Select(input => (new Choice(input == 0 ? "Next to it" : $"{1 << input} rows on", Lines(1 << input)), input))
                .Append((new Choice("They are one purple line", Lines(0)), NoEffect)));

        static Light Pair(int address, int red) => (address == 0 ? Light.Blue : Light.Off) | (address == red ? Light.Red : Light.Off);

        LedImage Lines(int red) => facts.DrawSlots(slot => Pair(slot.Address, red));
    }
}
