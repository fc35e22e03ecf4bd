using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Hub75.NanoCheck.Building;
using Hub75.NanoCheck.Projects;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Hub75.Tests.Nano;

/// <summary>
/// A small solution, built from a folder of packages that are laid out as nanoFramework's are. The real NuGet and MSBuild run.
/// The metadata processor is a task with the real one's name and parameters, whose .pe file lists what it was given.
/// </summary>
public sealed class ProgramBuildTests : IDisposable
{
    private const string Processor = """
        using System.IO;
        using System.Linq;
        using Microsoft.Build.Framework;

        namespace nanoFramework.Tools.MetadataProcessor.MsBuildTask;

        public class MetaDataProcessorTask : ITask
        {
            public IBuildEngine BuildEngine { get; set; }
            public ITaskHost HostObject { get; set; }
            public ITaskItem[] LoadHints { get; set; }
            public string Parse { get; set; }
            public string Compile { get; set; }

            public bool Execute()
            {
                var hints = LoadHints.Select(hint => hint.GetMetadata("FullPath")).Where(File.Exists).Select(Path.GetFileNameWithoutExtension);
                File.WriteAllText(Compile, $"[{Path.GetFileName(Parse)} knows {string.Join(' ', hints)}]");
                return !File.ReadAllText(Parse).Contains("Unprocessable");
            }
        }
        """;

    private readonly TempFolder _temp = new();
    private readonly string _root;

    public ProgramBuildTests()
    {
        _root = _temp.PathOf("my wall's é");
        Write(NanoSolution.FileName, """ "firmware\Library\Library.nfproj" "firmware\App\App.nfproj" """);
        Write("nuget.config", """<configuration><packageSources><clear /><add key="here" value="feed" /></packageSources><packageSourceMapping><clear /></packageSourceMapping></configuration>""");
        WriteProject("Library", "", "public class Library { public static void Run() => System.Diagnostics.Debug.WriteLine(\"Only for debugging\"); }");
        WriteProject("App", @"<PropertyGroup><OutputType>Exe</OutputType></PropertyGroup><ItemGroup><ProjectReference Include='..\Library\Library.nfproj' /></ItemGroup>", "class App { static void Main() => Library.Run(); }");

        using var mscorlib = new MemoryStream();
        typeof(ProgramBuild).Assembly.GetManifestResourceStream("mscorlib").CopyTo(mscorlib);
        WritePackage("nanoFramework.CoreLibrary", "1.17.11", ("lib/mscorlib.dll", mscorlib.ToArray()), ("lib/mscorlib.pe", "[mscorlib]"u8.ToArray()));
    }

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void The_program_is_its_references_and_then_itself_each_padded_and_a_failed_build_leaves_none()
    {
        WriteProcessor();
        string program = Build("App");
        Assert.Equal(Path.Combine(_root, "firmware", "App", "bin", "Release", "App.bin"), program);
        Assert.Equal("[mscorlib]\0\0[Library.dll knows mscorlib Library App][App.exe knows mscorlib Library App]", File.ReadAllText(program));
        Assert.Equal(-1, File.ReadAllBytes(Path.Combine(_root, "firmware/Library/bin/Release/Library.dll")).AsSpan().IndexOf(Encoding.Unicode.GetBytes("Only for debugging")));

        // The packages have been restored, and are not asked for again.
        Directory.Delete(Path.Combine(_root, "feed"), recursive: true);
        (string Source, string Message)[] faults =
        [
            ("class App { static void Main() => Library.Walk(); }", "CS0117"),
            ("class App { static void Main() { } } class List<T> { }", "eneric"),
            ("class Unprocessable { static void Main() { } }", "metadata processor failed"),
        ];
        foreach ((string source, string message) in faults)
        {
            File.WriteAllText(program, "An older build");
            Write("firmware/App/Source.cs", source);
            Assert.Contains(message, Assert.Throws<BuildException>(() => Build("App")).Message);
            Assert.False(File.Exists(program));
        }
    }

    [Fact]
    public void A_package_that_cannot_be_had_is_named() =>
        Assert.Contains("nanoFramework.Tools.MetadataProcessor.MsBuildTask", Assert.Throws<BuildException>(() => Build("App")).Message);

    [Fact]
    public void An_unknown_project_is_answered_with_those_that_there_are() =>
        Assert.Contains("It has Library, App.", Assert.Throws<BuildException>(() => Build("Ap")).Message);

    private string Build(string name) => ProgramBuild.Run(new NanoSolution(_root), name);

    private void WriteProcessor()
    {
        const string Id = "nanoFramework.Tools.MetadataProcessor.MsBuildTask";
        string sdk = Programs.Run("dotnet", "--version").Succeeded().Output.Trim();
        string sdks = Regex.Match(Programs.Run("dotnet", "--list-sdks").Output, $@"{Regex.Escape(sdk)} \[(.*)\]").Groups[1].Value;
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        string[] references =
        [
            typeof(object).Assembly.Location, Path.Combine(runtime, "System.Runtime.dll"), Path.Combine(runtime, "System.Linq.dll"),
            Path.Combine(sdks, sdk, "Microsoft.Build.Framework.dll"),
        ];
        using var task = new MemoryStream();
        var result = CSharpCompilation.Create(
            Id, [CSharpSyntaxTree.ParseText(Processor)], references.Select(path => MetadataReference.CreateFromFile(path)), new(OutputKind.DynamicallyLinkedLibrary)).Emit(task);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        WritePackage(Id, "3.0.100", ($"lib/net6.0/{Id}.dll", task.ToArray()));
    }

    private void WritePackage(string id, string version, params (string Name, byte[] Bytes)[] files)
    {
        string nuspec = $"<package><metadata><id>{id}</id><version>{version}</version><authors>None</authors><description>A stand-in</description></metadata></package>";
        Directory.CreateDirectory(Path.Combine(_root, "feed"));
        using ZipArchive package = ZipFile.Open(Path.Combine(_root, "feed", $"{id}.{version}.nupkg"), ZipArchiveMode.Create);
        foreach ((string name, byte[] bytes) in files.Append(($"{id}.nuspec", Encoding.UTF8.GetBytes(nuspec))))
        {
            using Stream entry = package.CreateEntry(name).Open();
            entry.Write(bytes);
        }
    }

    private void WriteProject(string name, string more, string source)
    {
        Write($"firmware/{name}/Source.cs", source);
        Write($"firmware/{name}/packages.config", "<packages><package id='nanoFramework.CoreLibrary' version='1.17.11' /></packages>");
        Write($"firmware/{name}/{name}.nfproj", $"""
            <Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003">
              <ItemGroup><Reference Include="mscorlib"><HintPath>..\..\packages\nanoFramework.CoreLibrary.1.17.11\lib\mscorlib.dll</HintPath></Reference></ItemGroup>
              {more}
            </Project>
            """);
    }

    private void Write(string relative, string text)
    {
        string path = Path.Combine(_root, relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
    }
}
