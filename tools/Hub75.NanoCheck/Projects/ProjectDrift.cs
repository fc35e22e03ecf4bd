using Hub75.NanoCheck.Compiling;

namespace Hub75.NanoCheck.Projects;

/// <summary>Finds where the project files, which only nanoFramework's own tools build, no longer match the sources.</summary>
internal static class ProjectDrift
{
    private const string ListAdvice = $"Run: {Program.Command} -- files";

    private static readonly string[] ProjectFolders = ["firmware", "nf-tests"];

    public static IEnumerable<string> UnlistedProjects(NanoSolution solution) =>
        ProjectFolders.SelectMany(folder => Directory.EnumerateFiles(Path.Combine(solution.Root, folder), "*.nfproj", SearchOption.AllDirectories))
            .Select(Path.GetFullPath)
            .Except(solution.Projects.Select(project => project.FilePath))
            .Select(path => $"{NanoSolution.FileName} does not list {Path.GetFileName(path)}.");

    public static IEnumerable<string> FileList(NanoProject project) =>
    [
        .. project.Sources.Except(project.ListedSources).Select(file => $"{project.Name} does not list {file}. {ListAdvice}"),
        .. project.ListedSources.Except(project.Sources).Select(file => $"{project.Name} lists {file}, which is gone. {ListAdvice}"),
    ];

    /// <summary>
    /// A project must reference what it uses and all that those need in turn, since its references are what gets
    /// deployed; and nothing more, since each assembly takes RAM.
    /// </summary>
    public static IEnumerable<string> References(FirmwareBuild build, NanoProject project) =>
    [
        .. MissingReferences(build, project),
        .. Listed(build.Solution, project).Except(Needed(build, project)).Select(assembly => $"{project.Name} references {assembly} and does not use it."),
    ];

    public static IEnumerable<string> MissingReferences(FirmwareBuild build, NanoProject project) =>
    [
        .. Needed(build, project).Except(Listed(build.Solution, project)).Select(assembly => $"{project.Name} needs a reference to {assembly}."),
        .. project.ReferencedProjects.Except(build.Solution.Projects.Select(other => other.FilePath))
            .Select(path => $"{project.Name} references {Path.GetFileName(path)}, which is not in the solution."),
    ];

    public static IEnumerable<string> Packages(NanoSolution solution, NanoProject project)
    {
        HashSet<Package> needed = [];
        foreach (LibraryReference reference in project.Libraries)
        {
            if (!ClassLibrary.All.TryGetValue(reference.Assembly, out ClassLibrary? library))
            {
                yield return $"{project.Name} references {reference.Assembly}, which has no pinned version in {nameof(ClassLibrary)}.cs.";
                continue;
            }

            needed.Add(library.Package);
            string expected = Path.Combine("packages", $"{library.Package.Id}.{library.Package.Version}", "lib", reference.Assembly);
            if (Path.ChangeExtension(Path.GetRelativePath(solution.Root, reference.HintPath), null) != expected)
            {
                yield return $"{project.Name}: the HintPath of {reference.Assembly} must lead to {expected}.";
            }
        }

        foreach (Package package in needed.Except(project.Packages))
        {
            yield return $"{project.Name}: packages.config lacks {package.Id} {package.Version}.";
        }

        foreach (Package package in project.Packages.Except(needed))
        {
            yield return $"{project.Name}: packages.config has {package.Id} {package.Version}, which no reference calls for.";
        }
    }

    private static HashSet<string> Needed(FirmwareBuild build, NanoProject project)
    {
        HashSet<string> needed = [];
        var pending = new Queue<string>(build[project.Name].UsedAssemblies);
        while (pending.TryDequeue(out string? assembly))
        {
            if (needed.Add(assembly))
            {
                Array.ForEach(NeedsOf(build.Solution, assembly), pending.Enqueue);
            }
        }

        return needed;
    }

    private static IEnumerable<string> Listed(NanoSolution solution, NanoProject project) =>
        project.Libraries.Select(reference => reference.Assembly).Concat(solution.ReferencesOf(project).Select(other => other.Name));

    private static string[] NeedsOf(NanoSolution solution, string assembly) =>
        ClassLibrary.All.TryGetValue(assembly, out ClassLibrary? library)
            ? library.Needs
            : [.. solution.Projects.Where(project => project.Name == assembly).SelectMany(project => Listed(solution, project))];
}
