using Hub75.NanoCheck.Compiling;
using Hub75.NanoCheck.Projects;

namespace Hub75.Tests.Nano;

/// <summary>Each test makes a small sound solution, spoils it in one way, and expects to be told.</summary>
public sealed class ProjectDriftTests : IDisposable
{
    private const string Mscorlib = @"<Reference Include='mscorlib, Version=1.17.11.0'><HintPath>..\packages\nanoFramework.CoreLibrary.1.17.11\lib\mscorlib.dll</HintPath></Reference>";
    private const string Text = @"<Reference Include='nanoFramework.System.Text'><HintPath>..\packages\nanoFramework.System.Text.1.3.42\lib\nanoFramework.System.Text.dll</HintPath></Reference>";
    private const string TextPackage = "<package id='nanoFramework.System.Text' version='1.3.42' />";
    private const string UserProject = "nf-tests/User.nfproj";

    private readonly TempFolder _folder = new();

    public ProjectDriftTests()
    {
        _folder.Write(NanoSolution.FileName, """ "firmware\Library.nfproj" "nf-tests\User.nfproj" """);
        WriteProject("firmware/Library.nfproj", "", "public class Library { public static byte[] Bytes() => System.Text.Encoding.UTF8.GetBytes(\"\"); }");
        WriteProject(UserProject, @"<ProjectReference Include='..\firmware\Library.nfproj' />", "class User { object Use() => Library.Bytes(); }");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_sound_solution_has_no_drift() => Assert.Empty(Problems());

    [Theory]
    [InlineData(UserProject, "Source.cs", "source.cs", "User does not list Source.cs")]
    [InlineData(UserProject, "<Compile", "<Compile Include='Gone.cs' /><Compile", "User lists Gone.cs, which is gone")]
    [InlineData(UserProject, Text, "", "User needs a reference to nanoFramework.System.Text")]
    [InlineData("nf-tests/Source.cs", "Library.Bytes()", "null", "User references Library and does not use it")]
    [InlineData(UserProject, "Library.nfproj", "Moved.nfproj", "Moved.nfproj, which is not in the solution")]
    [InlineData(UserProject, "1.3.42", "1.3.29", "the HintPath of nanoFramework.System.Text must lead to")]
    [InlineData(UserProject, @"..\packages", "packages", "the HintPath of mscorlib must lead to")]
    [InlineData(UserProject, "Include='nanoFramework.System.Text'", "Include='System.Math'", "System.Math, which has no pinned version")]
    [InlineData("nf-tests/packages.config", TextPackage, "", "packages.config lacks nanoFramework.System.Text 1.3.42")]
    [InlineData("nf-tests/packages.config", "1.3.42", "1.3.29", "packages.config has nanoFramework.System.Text 1.3.29")]
    [InlineData(NanoSolution.FileName, @"""nf-tests\User.nfproj""", "", "does not list User.nfproj")]
    public void Drift_is_reported(string file, string before, string after, string message)
    {
        _folder.Write(file, File.ReadAllText(_folder.PathOf(file)).Replace(before, after));
        Assert.Contains(Problems(), problem => problem.Contains(message, StringComparison.Ordinal));
    }

    [Fact]
    public void Rewriting_the_file_list_ends_its_drift_and_leaves_out_build_output()
    {
        Directory.CreateDirectory(_folder.PathOf("nf-tests/More"));
        Directory.CreateDirectory(_folder.PathOf("nf-tests/obj"));
        _folder.Write("nf-tests/obj/Generated.cs", "");
        File.Move(_folder.PathOf("nf-tests/Source.cs"), _folder.PathOf("nf-tests/More/Moved.cs"));
        Assert.Equal(2, Problems().Length);

        new NanoProject(_folder.PathOf(UserProject)).ListSources();

        Assert.Empty(Problems());
        Assert.Equal([@"More\Moved.cs"], new NanoProject(_folder.PathOf(UserProject)).ListedSources);
    }

    [Fact]
    public void Each_project_is_compiled_alone_and_in_its_own_version_of_CSharp()
    {
        _folder.Write("firmware/Source.cs", "public class Library { internal static byte[] Bytes() => null; }");
        Assert.Contains("Bytes", Assert.Single(new FirmwareBuild(_folder.Root)["User"].CompilerMessages));

        _folder.Write("firmware/Source.cs", "namespace NeedsCSharp10;");
        Assert.Contains("CS8773", Assert.Single(new FirmwareBuild(_folder.Root)["Library"].CompilerMessages));
    }

    private void WriteProject(string path, string references, string source)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(_folder.PathOf(path))).Name;
        _folder.Write($"{folder}/Source.cs", source);
        _folder.Write($"{folder}/packages.config", $"<packages><package id='nanoFramework.CoreLibrary' version='1.17.11' />{TextPackage}</packages>");
        _folder.Write(path, $"""
            <?xml version="1.0" encoding="utf-8"?>
            <Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
              <ItemGroup><Compile Include="Source.cs" /></ItemGroup>
              <ItemGroup>{Mscorlib}{Text}{references}</ItemGroup>
            </Project>
            """);
    }

    private string[] Problems()
    {
        var build = new FirmwareBuild(_folder.Root);
        return
        [
            .. ProjectDrift.UnlistedProjects(build.Solution),
            .. build.Solution.Projects.SelectMany(ProjectDrift.FileList),
            .. build.Solution.Projects.SelectMany(project => ProjectDrift.References(build, project)),
            .. build.Solution.Projects.SelectMany(project => ProjectDrift.Packages(build.Solution, project)),
        ];
    }
}
