namespace Hub75.Tests.Support;

/// <summary>Runs the Node scripts of tools/web, whose packages it installs on first use.</summary>
internal static class WebScripts
{
    private const string BrowserSetting = "HUB75_CHROMIUM";

    private static readonly string Folder = Repository.PathOf("tools/web");
    private static readonly Lazy<bool> Prepared = new(Prepare);

    /// <summary>The browser that HUB75_CHROMIUM names, else a Chromium, Chrome or Edge that is installed, else null.</summary>
    public static string? Browser { get; } = Environment.GetEnvironmentVariable(BrowserSetting)
        ?? new[] { "chromium", "chromium-browser", "google-chrome", "chrome", "msedge" }.Select(Programs.Find)
            .Append(Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFilesX86), "Microsoft/Edge/Application/msedge.exe"))
            .Append("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
            .FirstOrDefault(File.Exists);

    /// <summary>The full path of a file in tools/web/tests that is ready to run, for a test that talks to it.</summary>
    public static string PathOf(string script)
    {
        _ = Prepared.Value;
        return Path.Combine(Folder, "tests", script);
    }

    /// <summary>Runs a file in tools/web/tests, and fails if it does.</summary>
    public static Outcome Run(string script, params string[] arguments) => Programs.Run("node", [PathOf(script), .. arguments]).Succeeded();

    private static bool Prepare()
    {
        Environment.SetEnvironmentVariable(BrowserSetting, Browser);
        DateTime installed = File.GetLastWriteTimeUtc(Path.Combine(Folder, "node_modules", ".package-lock.json"));
        if (installed < File.GetLastWriteTimeUtc(Path.Combine(Folder, "package-lock.json")))
        {
            Programs.Run("npm", "--prefix", Folder, "ci").Succeeded();
        }

        return true;
    }
}

/// <summary>A test in a real browser. It is skipped where Node or a browser is missing; in CI it fails.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute()
    {
        Skip = new FactNeedingAttribute("node", "npm").Skip;
        if (WebScripts.Browser is null && Environment.GetEnvironmentVariable("CI") is null)
        {
            Skip = "Install Chromium, or set HUB75_CHROMIUM to its path, to run this test.";
        }
    }
}
