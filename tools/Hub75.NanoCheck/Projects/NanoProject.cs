using System.Xml.Linq;

namespace Hub75.NanoCheck.Projects;

/// <summary>One .nfproj file, and the sources in its folder.</summary>
internal sealed class NanoProject(string path)
{
    private static readonly XNamespace MSBuild = "http://schemas.microsoft.com/developer/msbuild/2003";
    private static readonly string[] OutputFolders = ["bin", "obj"];

    private readonly XDocument _document = XDocument.Load(path);

    public string FilePath { get; } = Path.GetFullPath(path);

    public string Folder => Path.GetDirectoryName(FilePath)!;

    public string Name => Property("AssemblyName") ?? Path.GetFileNameWithoutExtension(FilePath);

    public bool IsProgram => Property("OutputType") == "Exe";

    /// <summary>Where the IDE puts a Release build, and so where ours goes.</summary>
    public string OutputFolder => Resolve("bin/Release");

    /// <summary>The C# files in the folder, spelt as the project file spells them.</summary>
    public IEnumerable<string> Sources =>
        Directory.EnumerateFiles(Folder, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Folder, file).Replace('/', '\\'))
            .Where(file => !OutputFolders.Contains(file.Split('\\')[0]))
            .Order(StringComparer.Ordinal);

    public IEnumerable<string> ListedSources => Elements("Compile").Select(Include);

    public IEnumerable<string> ReferencedProjects =>
        Elements("ProjectReference").Select(element => Resolve(Include(element)));

    public IEnumerable<LibraryReference> Libraries =>
        from element in Elements("Reference")
        select new LibraryReference(Include(element).Split(',')[0], Resolve((string?)element.Element(MSBuild + "HintPath") ?? "."));

    public IEnumerable<Package> Packages =>
        from element in XDocument.Load(Resolve("packages.config")).Descendants("package")
        select new Package((string)element.Attribute("id")!, (string)element.Attribute("version")!);

    public string? Property(string name) => Elements(name).LastOrDefault()?.Value;

    public string Resolve(string relative) => Path.GetFullPath(relative.Replace('\\', '/'), Folder);

    /// <summary>Makes the project's file list that of its folder.</summary>
    public void ListSources()
    {
        XElement group = Elements("Compile").First().Parent!;
        Elements("Compile").Remove();
        group.Add(Sources.Select(file => new XElement(MSBuild + "Compile", new XAttribute("Include", file))));
        File.WriteAllText(FilePath, $"{_document.Declaration}\n{_document}\n".ReplaceLineEndings("\n"));
    }

    private static string Include(XElement element) => (string)element.Attribute("Include")!;

    private IEnumerable<XElement> Elements(string name) => _document.Descendants(MSBuild + name);
}

internal sealed record LibraryReference(string Assembly, string HintPath);

internal sealed record Package(string Id, string Version);
