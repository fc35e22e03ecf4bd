using System.Xml.Linq;
using Hub75.NanoCheck.Projects;

namespace Hub75.NanoCheck.Building;

/// <summary>nanoFramework's MSBuild task that turns a .NET assembly into a .pe file, the form that nanoCLR runs.</summary>
internal static class MetadataProcessor
{
    private const string TaskName = "MetaDataProcessorTask";

    /// <summary>Version 4 writes another format, which our nanoCLR does not read.</summary>
    public static Package Package { get; } = new("nanoFramework.Tools.MetadataProcessor.MsBuildTask", "3.0.100");

    public static string OutputOf(string assembly) => Path.ChangeExtension(assembly, ".pe");

    public static void Run(PackageFolder packages, string[] assemblies, IEnumerable<string> libraries, string workFolder)
    {
        string known = string.Join(';', libraries.Concat(assemblies).Select(MSBuild.Escape));
        var project = new XElement(
            "Project",
            new XElement(
                "UsingTask",
                new XAttribute("TaskName", TaskName),
                new XAttribute("AssemblyFile", Path.GetRelativePath(workFolder, packages.FileOf(Package, $"lib/net6.0/{Package.Id}.dll")))),
            new XElement(
                "Target",
                new XAttribute("Name", "Process"),
                assemblies.Select(assembly => new XElement(
                    TaskName,
                    new XAttribute("Parse", MSBuild.Escape(assembly)),
                    new XAttribute("LoadHints", known),
                    new XAttribute("Compile", MSBuild.Escape(OutputOf(assembly)))))));
        MSBuild.Run(project, Path.Combine(workFolder, "Process.proj"), "Process", "nanoFramework's metadata processor failed.");
    }
}
