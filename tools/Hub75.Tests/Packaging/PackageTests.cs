using System.IO.Compression;
using System.Reflection;
using System.Runtime.InteropServices;
using Hub75.Tests.Devices;
using Hub75.Tests.Imaging;

namespace Hub75.Tests.Packaging;

/// <summary>The tool's package, installed outside the checkout from a folder and no other source.</summary>
public sealed class PackageTests(PackageTests.Installation installed) : IClassFixture<PackageTests.Installation>
{
    [Fact]
    public void The_installed_tool_runs_the_demo() =>
        Assert.Matches(@"The wall showed [1-9]\d* frames", installed.Run("demo", "--no-browser", "--seconds", "3").Succeeded().Error);

    [Fact]
    public void The_package_is_small_and_names_every_library_in_it()
    {
        Assert.InRange(new FileInfo(installed.Package).Length, 0, 12 << 20);
        using ZipArchive package = ZipFile.OpenRead(installed.Package);
        Assert.NotNull(package.GetEntry("LICENSE"));
        Assert.NotNull(package.GetEntry("notices/SkiaSharp/THIRD-PARTY-NOTICES.txt"));
        using var reader = new StreamReader(package.GetEntry("THIRD-PARTY-NOTICES.md").Open());
        string notices = reader.ReadToEnd();
        string[] libraries =
        [
            .. package.Entries.Select(entry => entry.Name)
                .Where(name => Path.GetExtension(name) is ".dll" or ".so" or ".dylib" && !name.Contains("hub75", StringComparison.OrdinalIgnoreCase))
                .Select(Path.GetFileNameWithoutExtension),
        ];

        Assert.Contains("libSkiaSharp", libraries);
        Assert.All(libraries, library => Assert.Contains(library, notices));
    }

    [Theory]
    [InlineData("*hub75native.*", "demo --no-browser --seconds 0")]
    [InlineData("libSkiaSharp.*", $"send IMAGE --to {ScriptedServer.Nobody}")]
    public void A_native_library_for_another_system_is_explained(string library, string command)
    {
        string image = Path.Combine(installed.Folder, "red.png");
        File.WriteAllBytes(image, SampleFiles.Png(1, 1, [255, 0, 0]));
        string path = Directory.GetFiles(installed.Folder, library, SearchOption.AllDirectories).Single();
        File.Move(path, path + ".kept");
        File.WriteAllText(path, "Code that this system cannot load.");
        try
        {
            Outcome outcome = installed.Run([.. command.Split(' ').Select(word => word == "IMAGE" ? image : word)]).Failed("dotnet pack tools/Hub75.Cli");
            Assert.Contains(RuntimeInformation.RuntimeIdentifier, outcome.Error);
        }
        finally
        {
            File.Move(path + ".kept", path, overwrite: true);
        }
    }

    public sealed class Installation : IDisposable
    {
        private readonly TempFolder _temp = new();

        public Installation()
        {
            // Building again would replace files that other tests are running.
            string configuration = typeof(PackageTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
            Programs.Run("dotnet", "pack", "tools/Hub75.Cli", "--no-build", "--configuration", configuration, "--output", _temp.Root, "--disable-build-servers").Succeeded();
            string sources = _temp.Write("sources.config", """<configuration><packageSources><clear /><add key="here" value="." /></packageSources></configuration>""");
            Programs.Run("dotnet", "tool", "install", "Hub75.Cli", "--tool-path", Folder, "--configfile", sources).Succeeded();
        }

        public string Folder => _temp.PathOf("my tools");

        public string Package => Directory.GetFiles(_temp.Root, "Hub75.Cli.*.nupkg").Single();

        public void Dispose() => _temp.Dispose();

        internal Outcome Run(params string[] arguments) => Programs.Run(Path.Combine(Folder, OperatingSystem.IsWindows() ? "hub75.exe" : "hub75"), arguments);
    }
}
