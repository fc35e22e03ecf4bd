using Hub75.NanoCheck.Compiling;

namespace Hub75.Tests.Nano;

/// <summary>The checkout's firmware, compiled for nanoFramework once for all tests.</summary>
internal static class NanoFirmware
{
    public static FirmwareBuild Build { get; } = new(Repository.Root);

    /// <summary>Fails with every problem in full, where Assert.Empty would shorten them.</summary>
    public static void AssertNone(IEnumerable<string> problems)
    {
        string all = string.Join('\n', problems);
        Assert.True(all.Length == 0, all);
    }
}
