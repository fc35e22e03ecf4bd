using System.Text;
using System.Text.RegularExpressions;

namespace Hub75.Tests.Interop;

/// <summary>Gives the module's settings to a small CMake project that does what nanoFramework's build does with them.</summary>
public sealed partial class FindModuleTests : IDisposable
{
    // As in nanoFramework and ESP-IDF, the last value of a setting wins, and a file that is already made is kept.
    private const string Project = """
        cmake_minimum_required(VERSION 3.20)
        function(make_settings from made)
            if(NOT EXISTS ${made})
                file(STRINGS ${from} lines REGEX "^CONFIG_")
                set(kept "")
                foreach(line ${lines})
                    string(REGEX MATCH "^[^=]+=" name ${line})
                    list(FILTER kept EXCLUDE REGEX "^${name}")
                    list(APPEND kept ${line})
                endforeach()
                list(FILTER kept EXCLUDE REGEX "=n$")
                list(JOIN kept "\n" text)
                file(WRITE ${made} "${text}\n")
            endif()
        endfunction()
        make_settings(${NF_USER_KCONFIG_OVERLAY} ${CMAKE_BINARY_DIR}/.config)
        set(SDK_CONFIG_FILE sdkconfig.preset CACHE INTERNAL "")
        project(nanoFramework LANGUAGES NONE)
        set(NANOCLR_PROJECT_NAME nanoCLR)
        make_settings(${SDK_CONFIG_FILE} ${CMAKE_SOURCE_DIR}/sdkconfig)
        function(add_custom_target)
        endfunction()
        function(add_dependencies)
        endfunction()
        function(target_link_options)
            message(STATUS "link ${ARGN}")
        endfunction()
        find_package(INTEROP-${NF_INTEROP_ASSEMBLIES} REQUIRED QUIET)
        foreach(source ${Hub75.Interop_SOURCES})
            message(STATUS "source ${source}")
        endforeach()
        message(STATUS "${CMAKE_BUILD_TYPE} with a reserve of ${ESP32_RESERVE_IRAM_IDF_ALLOCATION_KB}")
        """;

    private const string Program = "NFMRK1 and so on";

    private readonly TempFolder _folder = new();

    public FindModuleTests()
    {
        Directory.CreateDirectory(_folder.PathOf("src/CLR/Core"));
        Directory.CreateDirectory(_folder.PathOf("targets/ESP32/_IDF"));
        _folder.Write("CMakeLists.txt", Project);
        _folder.Write("src/CLR/Core/CLR_RT_RuntimeMemory.cpp", "#define ENTRY_SIZE__extrasmall  32\n#define INLINE_BUFFER__small 32\n");
        _folder.Write("targets/ESP32/_IDF/sdkconfig.preset", "CONFIG_PM_ENABLE=y\nCONFIG_BT_ENABLED=y\nCONFIG_LWIP_MAX_SOCKETS=16");
        _folder.Write("program.bin", Program);
    }

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding("cmake")]
    [InlineData("ESP32", "esp32")]
    [InlineData("ESP32_S3", "esp32s3")]
    public void It_lists_exactly_the_sources_of_a_chip_and_wraps_what_they_define(string series, string chip)
    {
        Outcome outcome = Configure(series).Succeeded();

        string[] sources = [.. EspSources.In([.. EspSources.Portable, "nanoclr", "ports/esp", $"ports/{chip}"]).Select(source => Repository.PathOf($"native-interop/{source}"))];
        string[] made = [.. new[] { "assets.cpp", "caches.cpp", "stamp.S" }.Select(name => _folder.PathOf($"build/hub75_{name}"))];
        Assert.Equal("", outcome.Error);
        Assert.Equal(sources.Concat(made).Select(Path.GetFullPath).Order(), Names(ListedSource(), outcome.Output).Select(Path.GetFullPath).Order());
        Assert.Equal(Names(WrapDefinition(), string.Concat(sources.Select(File.ReadAllText))), Names(WrapOption(), outcome.Output));
        Assert.Contains("BlockStorageStream_Initialize", Names(WrapOption(), outcome.Output));
    }

    [FactNeeding("cmake")]
    public void It_lays_its_settings_over_the_presets()
    {
        Outcome outcome = Configure("ESP32_S3", "-DCMAKE_BUILD_TYPE=Debug").Succeeded();

        string[] made = File.ReadAllLines(_folder.PathOf("sdkconfig"));
        Assert.Matches(@"MinSizeRel with a reserve of 1\d\d", outcome.Output);
        Assert.Subset(made.ToHashSet(), new HashSet<string> { "CONFIG_LWIP_MAX_SOCKETS=16", "CONFIG_BOOTLOADER_APP_ROLLBACK_ENABLE=y", "CONFIG_ESP32S3_INSTRUCTION_CACHE_32KB=y" });
        Assert.DoesNotContain("CONFIG_BT_ENABLED=y", made);
        Assert.Equal(["#define ENTRY_SIZE__extrasmall 64", "#define INLINE_BUFFER__small 32"], File.ReadLines(_folder.PathOf("build/hub75_caches.cpp")).Take(2));
    }

    [TheoryNeeding("cmake", "g++", "objcopy")]
    [InlineData("program.bin", Program)]
    [InlineData("NONE", "")]
    public void The_stamp_says_what_the_image_is_and_the_program_follows_it(string program, string inside)
    {
        Configure("ESP32", $"-DHUB75_PROGRAM={(inside == "" ? program : _folder.PathOf(program))}").Succeeded();
        Programs.Run("g++", "-c", _folder.PathOf("build/hub75_stamp.S"), "-o", _folder.PathOf("stamp.o")).Succeeded();
        Programs.Run("objcopy", "-O", "binary", "-j", ".rodata_custom_desc", _folder.PathOf("stamp.o"), _folder.PathOf("stamp.bin")).Succeeded();

        string texts = "THE_PRESET".PadRight(32, '\0') + Hub75.Protocols.Discovery.Identity.Version.PadRight(32, '\0') + inside;
        Assert.Equal([.. "HUB75FW\0"u8, (byte)inside.Length, 0, 0, 0, 80, 0, 0, 0, .. Encoding.ASCII.GetBytes(texts)], File.ReadAllBytes(_folder.PathOf("stamp.bin")));
    }

    [TheoryNeeding("cmake")]
    [InlineData("sdkconfig", "CONFIG_LWIP_TCP_WND_DEFAULT=5760", "CONFIG_LWIP_TCP_WND_DEFAULT=8640")]
    [InlineData("sdkconfig", "CONFIG_BT_ENABLED=y", "CONFIG_BT_ENABLED=n")]
    [InlineData("build/.config", "", "CONFIG_NF_CLR_NO_IL_INLINE=y")]
    [InlineData("targets/ESP32/_IDF/sdkconfig.preset", "CONFIG_SPIRAM_CACHE_WORKAROUND=y", "ESP32_PSRAM_REV3")]
    [InlineData("src/CLR/Core/CLR_RT_RuntimeMemory.cpp", "// another release", "Check out the commit")]
    public void It_stops_at_a_file_that_would_spoil_the_image(string file, string text, string named)
    {
        Directory.CreateDirectory(_folder.PathOf("build"));
        _folder.Write(file, text);

        AssertStops(Configure("ESP32"), named);
    }

    [TheoryNeeding("cmake")]
    [InlineData("-DTARGET_SERIES=ESP32_C3", "runs on the ESP32 and the ESP32-S3")]
    [InlineData("-DHUB75_PROGRAM=missing.bin", "Build it first")]
    [InlineData("-DHUB75_VERSION=1.0 beta", "cannot be \"1.0 beta\"")]
    [InlineData("-DHUB75_VERSION=1.0.0-a-version-of-32-characters", "1 to 31 letters")]
    public void It_stops_at_a_wrong_option(string option, string named) => AssertStops(Configure("ESP32", option), named);

    private static void AssertStops(Outcome outcome, string named)
    {
        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Contains(named, Blanks().Replace(outcome.Error, " "), StringComparison.Ordinal);
    }

    private static string[] Names(Regex pattern, string text) =>
        [.. pattern.Matches(text).Select(match => match.Groups[1].Value).Distinct().Order(StringComparer.Ordinal)];

    private Outcome Configure(string series, params string[] options) => Programs.Run("cmake",
    [
        "-S", _folder.Root, "-B", _folder.PathOf("build"), "-C", Repository.PathOf("native-interop/nanoclr/settings.cmake"),
        $"-DTARGET_SERIES={series}", "-DTARGET_NAME=THE_PRESET", $"-DHUB75_PROGRAM={_folder.PathOf("program.bin")}", .. options,
    ]);

    [GeneratedRegex(@"-- source ([^\r\n]+)")]
    private static partial Regex ListedSource();

    [GeneratedRegex(@"__wrap_(\w+)\(")]
    private static partial Regex WrapDefinition();

    [GeneratedRegex(@"--wrap=(\w+)")]
    private static partial Regex WrapOption();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
