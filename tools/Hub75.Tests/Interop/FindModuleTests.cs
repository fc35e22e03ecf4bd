using System.Text.RegularExpressions;

namespace Hub75.Tests.Interop;

/// <summary>Runs the find module in CMake, with the variables and files that nanoFramework's build gives it.</summary>
public sealed partial class FindModuleTests : IDisposable
{
    private const string Build = """
        cmake_minimum_required(VERSION 3.16)
        set(PROJECT_SOURCE_DIR ${CMAKE_CURRENT_LIST_DIR})
        set(CMAKE_SOURCE_DIR ${CMAKE_CURRENT_LIST_DIR})
        set(CMAKE_BINARY_DIR ${CMAKE_CURRENT_LIST_DIR})
        set(CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR}/InteropAssemblies/Hub75.Interop/nanoclr)
        function(add_custom_target)
        endfunction()
        function(add_dependencies)
        endfunction()
        function(set_property)
        endfunction()
        function(set_source_files_properties)
        endfunction()
        function(target_link_options)
            message(STATUS "link ${ARGN}")
        endfunction()
        find_package(INTEROP-Hub75.Interop REQUIRED QUIET)
        foreach(source ${Hub75.Interop_SOURCES})
            file(RELATIVE_PATH source ${PROJECT_SOURCE_DIR}/InteropAssemblies/Hub75.Interop ${source})
            message(STATUS "source ${source}")
        endforeach()
        """;

    private readonly TempFolder _folder = new();

    public FindModuleTests()
    {
        string native = Repository.PathOf("native-interop");
        foreach (string file in Directory.GetFiles(native, "*", SearchOption.AllDirectories))
        {
            string copy = _folder.PathOf($"InteropAssemblies/Hub75.Interop/{Path.GetRelativePath(native, file)}");
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    public void Dispose() => _folder.Dispose();

    [FactNeeding("cmake")]
    public void It_lists_exactly_the_sources_of_each_chip_and_wraps_each_halt()
    {
        string halts = string.Concat(EspSources.In("ports/esp").Select(source => File.ReadAllText(Repository.PathOf($"native-interop/{source}"))));
        foreach (string chip in EspSources.Chips)
        {
            Outcome outcome = Configure(chip, Settings($"kconfig-{chip}.conf"), Settings("sdkconfig.hub75")).Succeeded();

            Assert.Equal("", outcome.Error);
            Assert.Equal(["../../hub75_assets.cpp", .. EspSources.In([.. EspSources.Portable, "nanoclr", "ports/esp", $"ports/{chip}"])], Names(ListedSource(), outcome.Output));
            Assert.Equal(Names(WrapDefinition(), halts), Names(WrapOption(), outcome.Output));
        }
    }

    [FactNeeding("cmake")]
    public void It_names_the_settings_that_a_build_lacks()
    {
        Outcome outcome = Configure("esp32", "CONFIG_ESP32_RESERVE_IRAM_IDF_ALLOCATION_KB=0", "CONFIG_LWIP_TCP_WND_DEFAULT=5760").Succeeded();

        Assert.Contains("CONFIG_ESP32_RESERVE_IRAM_IDF_ALLOCATION_KB=", outcome.Error, StringComparison.Ordinal);
        Assert.Contains("CONFIG_LWIP_TCP_WND_DEFAULT=", outcome.Error, StringComparison.Ordinal);
    }

    [FactNeeding("cmake")]
    public void It_refuses_another_chip()
    {
        Outcome outcome = Configure("esp32c3", "", "");

        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Contains("runs on the ESP32 and the ESP32-S3", outcome.Error, StringComparison.Ordinal);
    }

    private static string Settings(string name) => File.ReadAllText(Repository.PathOf($"native-interop/nanoclr/{name}"));

    private static string[] Names(Regex pattern, string text) =>
        [.. pattern.Matches(text).Select(match => match.Groups[1].Value).Order(StringComparer.Ordinal)];

    private Outcome Configure(string chip, string kconfig, string sdkconfig)
    {
        _folder.Write(".config", kconfig);
        _folder.Write("sdkconfig", sdkconfig);
        return Programs.Run("cmake", $"-DTARGET_SERIES_SHORT={chip}", "-P", _folder.Write("build.cmake", Build));
    }

    [GeneratedRegex(@"-- source (\S+)")]
    private static partial Regex ListedSource();

    [GeneratedRegex(@"__wrap_(\w+)\(")]
    private static partial Regex WrapDefinition();

    [GeneratedRegex(@"--wrap=(\w+)")]
    private static partial Regex WrapOption();
}
