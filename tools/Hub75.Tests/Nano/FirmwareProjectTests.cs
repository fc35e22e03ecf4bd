using System.Xml.Linq;
using Hub75.NanoCheck;
using Hub75.NanoCheck.Dialect;
using Hub75.NanoCheck.Projects;
using static Hub75.Tests.Nano.NanoFirmware;

namespace Hub75.Tests.Nano;

public sealed class FirmwareProjectTests
{
    public static TheoryData<string> Projects => [.. Build.Solution.Projects.Select(project => project.Name)];

    public static TheoryData<string> Libraries => [.. Build.Solution.Projects.Where(PublicApi.IsRecorded).Select(project => project.Name)];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Compiles_for_nanoFramework_and_keeps_to_its_dialect(string name) => AssertNone(DialectCheck.Problems(Build[name]));

    [Theory]
    [MemberData(nameof(Projects))]
    public void Lists_its_sources(string name) => AssertNone(ProjectDrift.FileList(Project(name)));

    [Theory]
    [MemberData(nameof(Libraries))]
    public void Keeps_its_recorded_public_API(string name) =>
        AssertNone(PublicApi.Breaks(Build[name].Compilation, File.ReadAllLines(PublicApi.RecordOf(Project(name)))));

    [Theory]
    [MemberData(nameof(Projects))]
    public void Has_the_pinned_packages(string name) => AssertNone(ProjectDrift.Packages(Build.Solution, Project(name)));

    [Theory]
    [MemberData(nameof(Projects))]
    public void References_what_it_needs_and_no_more(string name) => AssertNone(ProjectDrift.References(Build, Project(name)));

    [Fact]
    public void The_display_package_holds_what_the_library_needs_at_the_firmwares_version()
    {
        NanoProject display = Project("Hub75.Display");
        ILookup<string, XElement> nuspec = XDocument.Load(display.Resolve("Hub75.Display.nuspec")).Descendants().ToLookup(element => element.Name.LocalName);

        Assert.Equal(
            Build.Solution.ReferencesOf(display).Append(display).Select(project => project.Resolve($"bin/Release/{project.Name}.*")).Order(),
            nuspec["file"].Select(file => display.Resolve((string)file.Attribute("src"))).Order());
        Assert.Equal(display.Packages, nuspec["dependency"].Select(needed => new Package((string)needed.Attribute("id"), (string)needed.Attribute("version"))));
        Assert.Equal(Hub75.Protocols.Discovery.Identity.Version, nuspec["version"].Single().Value);
        Assert.All(Build.Solution.Projects, project => Assert.Equal(Hub75.Protocols.Discovery.Identity.Version, Build[project.Name].Compilation.Assembly.Identity.Version.ToString(3)));
    }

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
