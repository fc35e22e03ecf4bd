namespace Hub75.Tests.Interop;

/// <summary>Builds the ESP ports and the marshalling against a fake chip; the checks are in tests/esp.</summary>
public class EspPortTests
{
    [FactNeeding("g++")]
    public void Each_port_passes_on_a_fake_chip()
    {
        using var folder = new TempFolder();
        foreach (string chip in EspSources.Chips)
        {
            string program = folder.PathOf($"{chip}.exe");
            string[] sources = Paths("nanoclr", "ports/esp", $"ports/{chip}", "tests/esp");
            Programs.Run("g++", [.. Options(chip), "-Wall", "-Wextra", "-Wshadow", "-Werror", .. sources, "-o", program]).Succeeded();

            Assert.Equal("passed", Programs.Run(program).Succeeded().Output.Trim());
        }
    }

    [FactNeeding("clang-tidy")]
    public void Each_port_passes_clang_tidy()
    {
        Programs.Run("clang-tidy", ["--quiet", .. Paths("nanoclr", "ports/esp", "ports/esp32"), "--", .. Options("esp32")]).Succeeded();
        Programs.Run("clang-tidy", ["--quiet", .. Paths("ports/esp32s3"), "--", .. Options("esp32s3")]).Succeeded();
    }

    private static string[] Paths(params string[] folders) =>
        [.. EspSources.In(folders).Select(source => Repository.PathOf($"native-interop/{source}"))];

    private static string[] Options(string chip) =>
    [
        "-std=c++17", $"-DCONFIG_IDF_TARGET_{chip.ToUpperInvariant()}",
        "-include", Repository.PathOf("native-interop/tests/esp/declarations.h"),
    ];
}
