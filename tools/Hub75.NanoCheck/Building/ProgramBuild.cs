using Hub75.NanoCheck.Compiling;
using Hub75.NanoCheck.Dialect;
using Hub75.NanoCheck.Projects;
using Microsoft.CodeAnalysis;

namespace Hub75.NanoCheck.Building;

/// <summary>Builds a project as Release into the file that a board runs: its own .pe file after those of its references.</summary>
internal static class ProgramBuild
{
    private const int Alignment = 4;

    /// <returns>The path of that file.</returns>
    public static string Run(NanoSolution solution, string name)
    {
        NanoProject target = Find(solution, name);
        NanoProject[] projects = [.. solution.ReferencesOf(target), target];
        string program = Path.Combine(target.OutputFolder, $"{target.Name}.bin");

        // A build that fails must not leave an older program to be flashed.
        Directory.CreateDirectory(target.OutputFolder);
        File.Delete(program);

        var packages = new PackageFolder(solution);
        packages.Restore([.. projects.SelectMany(project => project.Packages), MetadataProcessor.Package]);
        var build = new FirmwareBuild(solution, library => MetadataReference.CreateFromFile(packages.FileOf(library)));
        string[] assemblies = [.. projects.Select(project => Compile(build, project))];
        Refuse(ProjectDrift.MissingReferences(build, target));
        MetadataProcessor.Run(packages, assemblies, target.Libraries.Select(library => packages.FileOf(library)), target.Resolve("obj/Release"));

        string[] parts = [.. target.Libraries.Select(library => packages.FileOf(library, ".pe")), .. assemblies.Select(MetadataProcessor.OutputOf)];
        foreach (string part in parts[..^1])
        {
            File.Copy(part, Path.Combine(target.OutputFolder, Path.GetFileName(part)), overwrite: true);
        }

        File.WriteAllBytes(program, [.. parts.Select(File.ReadAllBytes).SelectMany(Padded)]);
        return program;
    }

    private static NanoProject Find(NanoSolution solution, string name) =>
        solution.Projects.FirstOrDefault(project => name == project.Name || name == Path.GetFileName(project.Folder))
        ?? throw new BuildException($"{NanoSolution.FileName} has no project {name}. It has {string.Join(", ", solution.Projects.Select(project => project.Name))}.");

    private static string Compile(FirmwareBuild build, NanoProject project)
    {
        NanoAssembly assembly = build[project.Name];
        Refuse(DialectCheck.Problems(assembly));
        string file = Path.Combine(project.OutputFolder, project.Name + (project.IsProgram ? ".exe" : ".dll"));
        Directory.CreateDirectory(project.OutputFolder);
        File.WriteAllBytes(file, assembly.Image);
        return file;
    }

    private static void Refuse(IEnumerable<string> problems)
    {
        if (string.Join(Environment.NewLine, problems) is { Length: > 0 } text)
        {
            throw new BuildException(text);
        }
    }

    private static byte[] Padded(byte[] part) => [.. part, .. new byte[(Alignment - (part.Length % Alignment)) % Alignment]];
}
