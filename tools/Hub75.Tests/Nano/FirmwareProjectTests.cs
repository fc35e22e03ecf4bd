using Hub75.NanoCheck.Dialect;
using Hub75.NanoCheck.Projects;
using static Hub75.Tests.Nano.NanoFirmware;

namespace Hub75.Tests.Nano;

public sealed class FirmwareProjectTests
{
    public static TheoryData<string> Projects => [.. Build.Solution.Projects.Select(project => project.Name)];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Compiles_for_nanoFramework_and_keeps_to_its_dialect(string name) => AssertNone(DialectCheck.Problems(Build[name]));

    [Theory]
    [MemberData(nameof(Projects))]
    public void Has_the_pinned_packages(string name) => AssertNone(ProjectDrift.Packages(Build.Solution, Project(name)));

    [Fact]
    public void The_solution_lists_every_project() => AssertNone(ProjectDrift.UnlistedProjects(Build.Solution));

    [Fact]
    public void The_mscorlib_compiled_against_is_the_one_that_the_projects_name()
    {
        var mscorlib = Assert.Single(Build["Hub75.Core"].Compilation.ReferencedAssemblyNames);
        Assert.Equal(ClassLibrary.All["mscorlib"].Package.Version, mscorlib.Version.ToString(3));
    }

    private static NanoProject Project(string name) => Build.Solution.Projects.Single(project => project.Name == name);
}
