using System.Text.RegularExpressions;

namespace Hub75.NanoCheck.Projects;

/// <summary>Hub75Firmware.sln and the projects that it lists.</summary>
internal sealed partial class NanoSolution
{
    public const string FileName = "Hub75Firmware.sln";

    public NanoSolution(string root)
    {
        Root = root;
        Projects =
        [
            .. ProjectPath().Matches(File.ReadAllText(Path.Combine(root, FileName)))
                .Select(match => new NanoProject(Path.Combine(root, match.Groups[1].Value.Replace('\\', '/')))),
        ];
    }

    public string Root { get; }

    public IReadOnlyList<NanoProject> Projects { get; }

    public IEnumerable<NanoProject> ReferencesOf(NanoProject project) =>
        Projects.Where(other => project.ReferencedProjects.Contains(other.FilePath));

    [GeneratedRegex("\"([^\"]+\\.nfproj)\"")]
    private static partial Regex ProjectPath();
}
