using Hub75.NanoCheck.Building;
using Hub75.NanoCheck.Compiling;
using Hub75.NanoCheck.Dialect;
using Hub75.NanoCheck.Projects;

namespace Hub75.NanoCheck;

internal static class Program
{
    public const string Command = "dotnet run --project tools/Hub75.NanoCheck";

    private const string DeviceProgram = "Hub75.App";

    private const string Usage = $"""
        Run in the repository's top folder:
          {Command}                 check the nanoFramework projects
          {Command} -- build        build the device program, {DeviceProgram}
          {Command} -- build NAME   build another project, such as Hub75.Sample or nf-tests
          {Command} -- files        rewrite their file lists
          {Command} -- api          record the libraries' public API as it is now
        """;

    private static int Main(string[] args)
    {
        Func<FirmwareBuild, string[]>? command = args switch
        {
            [] => Check,
            ["build"] => build => Build(build.Solution, DeviceProgram),
            ["build", string name] when !name.StartsWith('-') => build => Build(build.Solution, name),
            ["files"] => ListFiles,
            ["api"] => RecordApi,
            _ => null,
        };
        if (command is null || !File.Exists(NanoSolution.FileName))
        {
            Console.Error.WriteLine(Usage);
            return 2;
        }

        string[] problems = command(new FirmwareBuild(Environment.CurrentDirectory));
        Array.ForEach(problems, Console.Error.WriteLine);
        return problems.Length == 0 ? 0 : 1;
    }

    private static string[] Check(FirmwareBuild build) =>
    [
        .. ProjectDrift.UnlistedProjects(build.Solution),
        .. build.Solution.Projects.SelectMany(project => Check(build, project)),
    ];

    private static string[] Check(FirmwareBuild build, NanoProject project)
    {
        NanoAssembly assembly = build[project.Name];
        return assembly.CompilerMessages.Count > 0 ? [.. assembly.CompilerMessages] :
        [
            .. DialectCheck.Problems(assembly),
            .. ProjectDrift.FileList(project),
            .. ProjectDrift.References(build, project),
            .. ProjectDrift.Packages(build.Solution, project),
            .. PublicApi.IsRecorded(project) ? PublicApi.Breaks(assembly.Compilation, File.ReadAllLines(PublicApi.RecordOf(project))) : [],
        ];
    }

    private static string[] Build(NanoSolution solution, string name)
    {
        try
        {
            Console.WriteLine(Path.GetRelativePath(solution.Root, ProgramBuild.Run(solution, name)));
            return [];
        }
        catch (Exception failure) when (failure is BuildException or IOException or UnauthorizedAccessException)
        {
            return [failure.Message];
        }
    }

    private static string[] ListFiles(FirmwareBuild build)
    {
        foreach (NanoProject project in build.Solution.Projects)
        {
            project.ListSources();
        }

        return [];
    }

    private static string[] RecordApi(FirmwareBuild build)
    {
        NanoProject[] libraries = [.. build.Solution.Projects.Where(PublicApi.IsRecorded)];
        string[] problems = [.. libraries.SelectMany(library => build[library.Name].CompilerMessages)];
        foreach (NanoProject library in problems.Length == 0 ? libraries : [])
        {
            File.WriteAllText(PublicApi.RecordOf(library), string.Concat(PublicApi.Lines(build[library.Name].Compilation).Select(line => line + "\n")));
        }

        return problems;
    }
}
