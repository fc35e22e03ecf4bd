using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>Finds which LEDs each clock of the first panel feeds: among the catalogue's wirings, else by tracing.</summary>
internal static class WiringStage
{
    public static async Task RunAsync(SolverContext context, NamedWiring[] catalogue)
    {
        var tracer = new Tracer(context);
        Column?[]? wiring = await CatalogueSearch.RunAsync(context, tracer, catalogue);
        context.Facts = context.Facts with { Columns = wiring is not null && await ConfirmAsync(context, wiring) ? wiring : await tracer.RunAsync(wiring) };
    }

    public static Task<bool> ConfirmAsync(SolverContext context, Column?[] wiring)
    {
        (LedImage picture, Probe probe) = Stripes(context, wiring);
        return context.LooksLikeAsync(picture, "Every stripe should be unbroken, with no step or stray LED anywhere.", probe);
    }

    /// <summary>A picture, and the probe that makes it if the wiring is right.</summary>
    public static (LedImage Picture, Probe Probe) Stripes(SolverContext context, Column?[] wiring)
    {
        Facts facts = context.Facts;
        return (
            facts.DrawAsMounted((x, y) => context.Stripes.At(facts.UprightSize, x, y)),
            context.Probe((lane, address, position) => lane < facts.Lanes && wiring.ElementAtOrDefault(position) is { } column
                ? context.Stripes.At(facts.UprightSize, column.X, RowOf(facts, lane, column.Band, address))
                : Light.Off));
    }

    /// <summary>The row of the upright panel.</summary>
    public static int RowOf(Facts facts, int lane, int band, int address) => (lane * facts.LaneHeight) + (band * facts.Addresses) + address;
}
