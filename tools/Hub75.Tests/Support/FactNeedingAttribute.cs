namespace Hub75.Tests.Support;

/// <summary>A test that runs other programs. It is skipped, naming them, where they are missing; in CI it fails.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] programs) => Skip = ReasonToSkip(programs);

    internal static string? ReasonToSkip(string[] programs) =>
        programs.Where(program => Programs.Find(program) is null).ToArray() is [_, ..] missing && Environment.GetEnvironmentVariable("CI") is null
            ? $"Install {string.Join(" and ", missing)} to run this test."
            : null;
}

/// <inheritdoc cref="FactNeedingAttribute"/>
[AttributeUsage(AttributeTargets.Method)]
public sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] programs) => Skip = FactNeedingAttribute.ReasonToSkip(programs);
}
