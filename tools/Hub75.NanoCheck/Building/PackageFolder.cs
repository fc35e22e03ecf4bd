using System.Xml.Linq;
using Hub75.NanoCheck.Projects;

namespace Hub75.NanoCheck.Building;

/// <summary>The solution's packages folder. NuGet fills it from the user's own sources, with what a build asks for and no more.</summary>
internal sealed class PackageFolder(NanoSolution solution)
{
    private readonly string _folder = Path.Combine(solution.Root, "packages");
    private readonly Package[] _listed = [.. solution.Projects.SelectMany(project => project.Packages).Distinct()];

    public void Restore(IEnumerable<Package> packages)
    {
        // NuGet writes this file last.
        Package[] missing = [.. packages.Distinct().Where(package => !File.Exists(Path.Combine(FolderOf(package), ".nupkg.metadata")))];
        if (missing.Length == 0)
        {
            return;
        }

        // A download, unlike a reference, is not held to the framework of the project that asks for it.
        var project = new XElement(
            "Project",
            new XAttribute("Sdk", "Microsoft.NET.Sdk"),
            new XElement(
                "PropertyGroup",
                new XElement("TargetFramework", $"net{Environment.Version.ToString(2)}"),
                new XElement("DisableImplicitFrameworkReferences", true),
                new XElement("RestorePackagesPath", MSBuild.Escape(_folder))),
            new XElement(
                "ItemGroup",
                from package in missing
                group $"[{package.Version}]" by package.Id into versions
                select new XElement("PackageDownload", new XAttribute("Include", versions.Key), new XAttribute("Version", string.Join(';', versions)))));
        MSBuild.Run(project, Path.Combine(_folder, "obj", "Packages.csproj"), "Restore", "NuGet could not restore nanoFramework's packages.");
    }

    public string FileOf(Package package, string inside)
    {
        string file = Path.GetFullPath(inside, FolderOf(package));
        return File.Exists(file) ? file : throw new BuildException($"The package {package.Id} {package.Version} has no {inside}.");
    }

    /// <summary>The file that a HintPath means, or its sibling. The IDE names a package's folder in another way than NuGet does here.</summary>
    public string FileOf(LibraryReference library, string? extension = null)
    {
        string[] parts = Path.GetRelativePath(_folder, library.HintPath).Split(Path.DirectorySeparatorChar, 2);
        Package package = _listed.FirstOrDefault(listed => $"{listed.Id}.{listed.Version}" == parts[0])
            ?? throw new BuildException($"The HintPath of {library.Assembly} leads to no package that a packages.config lists.");
        return FileOf(package, extension is null ? parts[^1] : Path.ChangeExtension(parts[^1], extension));
    }

    private string FolderOf(Package package) => Path.Combine(_folder, package.Id.ToLowerInvariant(), package.Version.ToLowerInvariant());
}
