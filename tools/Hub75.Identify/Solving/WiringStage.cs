using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>Finds which LEDs each clock of the first panel feeds: among the catalogue's wirings, else by tracing one lane, or each.</summary>
internal static class WiringStage
{
    public static async Task RunAsync(SolverContext context, NamedWiring[] catalogue)
    {
        context.Facts = context.Facts with { SecondColumns = null };
        var tracer = new Tracer(context, lane: 0);
        Column?[]? named = await CatalogueSearch.RunAsync(context, tracer, catalogue);
        (Column?[] wiring, bool isConfirmed) = named is not null && await tracer.ConfirmAsync(named) ? (named, true) : await tracer.RunAsync(named);
        context.Facts = context.Facts with { Columns = wiring };
        if (isConfirmed || context.Facts.Lanes == 1 || await IsSecondLaneRightAsync(context))
        {
            return;
        }

        (Column?[] second, _) = await new Tracer(context, lane: 1).RunAsync(refused: null);
        context.Facts = context.Facts with
        {
            Columns = [.. wiring, .. new Column?[Math.Max(0, second.Length - wiring.Length)]],
            SecondColumns = second.SequenceEqual(wiring) ? null : second,
        };
    }

    /// <summary>A picture, and the probe that makes it if the facts are right.</summary>
    /// <param name="onlyLane">The other one stays dark.</param>
    public static (LedImage Picture, Probe Probe) Stripes(SolverContext context, Facts facts, int? onlyLane = null)
    {
        return (
            facts.DrawSlots(slot => LightOf(slot.Lane, slot.Column, slot.Address)),
            context.Probe((lane, address, position) => facts.ColumnAt(lane, position) is { } column ? LightOf(lane, column, address) : Light.Off));

        Light LightOf(int lane, Column column, int address) =>
            lane == (onlyLane ?? lane) && facts.LedOf(lane, column, address) is var led ? context.Stripes.At(facts.UprightSize, led.X, led.Y) : Light.Off;
    }

    private static Task<bool> IsSecondLaneRightAsync(SolverContext context)
    {
        (LedImage picture, Probe probe) = Stripes(context, context.Facts, onlyLane: 1);
        return context.ChooseAsync(
            Topic.OtherLane,
            "Does the first panel's other half look like this?",
            "The two halves have their own colour wires, and a few panels wire them differently.",
            probe,
            [(new Choice("Yes, exactly", picture), true), (new Choice("No"), false)]);
    }
}
