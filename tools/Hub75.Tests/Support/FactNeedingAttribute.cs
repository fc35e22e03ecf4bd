namespace Hub75.Tests.Support;

/// <summary>A test that runs other programs. It is skipped, naming them, where they are missing; in CI it fails.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] programs)
    {
        string[] missing = [.. programs.Where(program => Programs.Find(program) is null)];
        if (missing.Length > 0 && Environment.GetEnvironmentVariable("CI") is null)
        {
            Skip = $"Install {string.Join(" and ", missing)} to run this test.";
        }
    }
}
