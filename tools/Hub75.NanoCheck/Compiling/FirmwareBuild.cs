using Hub75.NanoCheck.Projects;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Hub75.NanoCheck.Compiling;

/// <summary>Compiles each project of the solution when it is first asked for, with that project's own settings and references.</summary>
internal sealed class FirmwareBuild
{
    private const string DefaultLanguageVersion = "9.0";

    private readonly Dictionary<string, Lazy<NanoAssembly>> _assemblies;
    private readonly Func<LibraryReference, MetadataReference> _library;
    private readonly string[] _symbols;

    /// <summary>For checking: as Debug, which leaves no call out, and with no package but mscorlib's.</summary>
    public FirmwareBuild(string root)
        : this(new NanoSolution(root), library => LibraryReferences.Get(library.Assembly), "DEBUG")
    {
    }

    public FirmwareBuild(NanoSolution solution, Func<LibraryReference, MetadataReference> library, params string[] symbols)
    {
        Solution = solution;
        _library = library;
        _symbols = [.. symbols, "TRACE", "NANOFRAMEWORK_1_0"];
        _assemblies = Solution.Projects.ToDictionary(project => project.Name, project => new Lazy<NanoAssembly>(() => Compile(project)));
    }

    public NanoSolution Solution { get; }

    public NanoAssembly this[string name] => _assemblies[name].Value;

    private NanoAssembly Compile(NanoProject project)
    {
        string language = project.Property("LangVersion") ?? DefaultLanguageVersion;
        if (!LanguageVersionFacts.TryParse(language, out LanguageVersion version))
        {
            throw new InvalidDataException($"{project.Name}: {language} is no version of C#.");
        }

        var parsing = new CSharpParseOptions(version, preprocessorSymbols: _symbols);
        return new NanoAssembly(CSharpCompilation.Create(
            project.Name,
            project.Sources.Select(project.Resolve).Select(file =>
                CSharpSyntaxTree.ParseText(File.ReadAllText(file), parsing, Path.GetRelativePath(Solution.Root, file))),
            [
                .. project.Libraries.Select(_library),
                .. Solution.ReferencesOf(project).Select(other => this[other.Name].Compilation.ToMetadataReference()),
            ],
            new CSharpCompilationOptions(
                project.IsProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: project.Property("Optimize") == "true" ? OptimizationLevel.Release : OptimizationLevel.Debug,
                deterministic: true,
                allowUnsafe: project.Property("AllowUnsafeBlocks") == "true",
                nullableContextOptions: project.Property("Nullable") == "enable" ? NullableContextOptions.Enable : NullableContextOptions.Disable)));
    }
}
