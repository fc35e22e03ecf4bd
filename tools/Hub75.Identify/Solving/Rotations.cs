namespace Hub75.Identify.Solving;

/// <summary>The ways in which a panel can hang, in degrees clockwise, the likeliest first.</summary>
internal static class Rotations
{
    public static IReadOnlyList<int> All { get; } = [0, 180, 90, 270];

    public static IReadOnlyList<int> UprightOrInverted { get; } = [0, 180];

    /// <summary>The side on which the top ends up.</summary>
    public static string SideOfTop(int degrees) => Placements.Normalize(degrees) switch { 0 => "top", 90 => "right", 180 => "bottom", _ => "left" };
}
