namespace Hub75.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Directory.Exists(Path.Combine(folder.FullName, "native-interop")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
