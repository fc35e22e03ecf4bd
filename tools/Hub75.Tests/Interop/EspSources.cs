namespace Hub75.Tests.Interop;

internal static class EspSources
{
    /// <summary>ESP-IDF's names, which are also the folders under native-interop/ports.</summary>
    public static string[] Chips { get; } = ["esp32", "esp32s3"];

    /// <summary>The folders of native-interop that every target builds.</summary>
    public static string[] Portable { get; } =
    [
        .. Directory.GetDirectories(Repository.PathOf("native-interop")).Select(Path.GetFileName).Except(["nanoclr", "desktop", "ports", "tests", "bench"]),
    ];

    /// <summary>The C++ sources in these folders of native-interop, by their paths from there, in order.</summary>
    public static string[] In(params string[] folders) =>
    [
        .. folders.SelectMany(folder => Directory.GetFiles(Repository.PathOf($"native-interop/{folder}"), "*.cpp")
            .Select(file => $"{folder}/{Path.GetFileName(file)}")).Order(StringComparer.Ordinal),
    ];
}
