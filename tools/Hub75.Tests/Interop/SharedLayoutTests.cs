using Hub75.Interop;

namespace Hub75.Tests.Interop;

public class SharedLayoutTests
{
    [FactNeeding("node", "g++")]
    public void The_managed_view_of_each_record_is_the_one_that_the_compiler_gives_its_header() => Assert.Equal(
        Programs.Run("node", "tools/layouts/generate.mjs").Succeeded().Output,
        File.ReadAllText(Repository.PathOf("firmware/Hub75.Core/Shared.g.cs")).ReplaceLineEndings("\n"));

    // PixelFormat is public API, so it cannot be generated.
    [Fact]
    public void The_public_formats_have_the_native_numbers() =>
        Assert.All(Enum.GetValues<PixelFormat>(), format => Assert.Equal(format.ToString(), ((NativeFormat)format).ToString()));
}
