using System.Text.RegularExpressions;
using static Hub75.Tests.Nano.NanoFirmware;

namespace Hub75.Tests.Nano;

/// <summary>Who may depend on whom, as docs/architecture.md lays it out.</summary>
public sealed partial class LayerTests
{
    private static readonly string[][] NativeLayers =
    [
        ["ports"],
        ["frame"],
        ["receiving", "drawing", "bitplane", "spwm", "assets"],
        ["api"],
        ["nanoclr", "desktop"],
    ];

    [Theory]
    [InlineData("Hub75.Sample", "Hub75.Core Hub75.Display Hub75.Interop")]
    [InlineData("Hub75.Core", "")]
    [InlineData("Hub75.Protocols", "Hub75.Core")]
    [InlineData("Hub75.Runtime", "Hub75.Core Hub75.Protocols")]
    public void Deploys_only_these_beside_mscorlib(string name, string expected)
    {
        var project = Build.Solution.Projects.Single(candidate => candidate.Name == name);

        Assert.Equal(expected, string.Join(' ', Build.Solution.ReferencesOf(project).Select(needed => needed.Name).Order()));
        Assert.Equal("nanoFramework.CoreLibrary", Assert.Single(project.Packages).Id);
    }

    [Theory]
    [InlineData("CoreLibrary", "Hub75.Core", "mscorlib")]
    [InlineData("System.Device.Gpio", "Hub75.App", "System.Device.Gpio")]
    [InlineData("Hardware.Esp32", "Hub75.App", "nanoFramework.Hardware.Esp32")]
    [InlineData("System.Net", "Hub75.Server", "System.Net")]
    [InlineData("TestFramework", "NFUnitTest", "nanoFramework.TestFramework")]
    public void The_firmware_calls_each_package_that_the_design_names(string package, string name, string assembly)
    {
        var compilation = Build[name].Compilation;

        Assert.Contains($"nanoFramework.{package}", Build.Solution.Projects.Single(project => project.Name == name).Packages.Select(used => used.Id));
        Assert.Contains(assembly, compilation.GetUsedAssemblyReferences().Select(used => compilation.GetAssemblyOrModuleSymbol(used).Name));
    }

    [Fact]
    public void A_native_folder_includes_only_from_those_below_it()
    {
        string root = Repository.PathOf("native-interop");
        string FolderOf(string path) => Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)[0];
        static int LayerOf(string folder) => Array.FindIndex(NativeLayers, layer => layer.Contains(folder));

        var includes = (
            from file in Directory.GetFiles(root, "*", SearchOption.AllDirectories)
            where Path.GetExtension(file) is ".h" or ".cpp" && FolderOf(file) is not ("tests" or "bench")
            from include in Include().Matches(File.ReadAllText(file))
            let to = FolderOf(Path.GetFullPath(include.Groups[1].Value, Path.GetDirectoryName(file)))
            where to != FolderOf(file)
            select (File: file, To: to)).ToList();

        Assert.NotEmpty(includes);
        AssertNone(includes.Where(it => LayerOf(it.To) < 0 || LayerOf(it.To) >= LayerOf(FolderOf(it.File))).Select(it => $"{it.File} includes from {it.To}"));
    }

    [GeneratedRegex("^#include \"([^\"]+)\"", RegexOptions.Multiline)]
    private static partial Regex Include();
}
