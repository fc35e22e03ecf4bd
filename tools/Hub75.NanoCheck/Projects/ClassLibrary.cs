namespace Hub75.NanoCheck.Projects;

/// <summary>
/// An assembly from a nanoFramework package. These versions belong together, and with the native halves in the
/// nf-interpreter commit that docs/verified.md names: a board refuses an assembly whose native checksum differs.
/// </summary>
internal sealed record ClassLibrary(string Assembly, Package Package, string[] Needs)
{
    public const string Core = "mscorlib";
    private const string Events = "nanoFramework.Runtime.Events";
    private const string Text = "nanoFramework.System.Text";
    private const string Streams = "System.IO.Streams";

    public static IReadOnlyDictionary<string, ClassLibrary> All { get; } = new[]
    {
        From("CoreLibrary", "1.17.11", Core),
        From("Hardware.Esp32", "1.6.40", "nanoFramework.Hardware.Esp32", Events),
        From("Runtime.Events", "1.11.37", Events),
        From("Runtime.Native", "1.7.11", "nanoFramework.Runtime.Native"),
        From("System.Device.Gpio", "1.1.62", "System.Device.Gpio", Events),
        From("System.Device.Wifi", "1.5.149", "System.Device.Wifi", Events, "System.Net"),
        From("System.IO.Streams", "1.1.96", Streams, Text),
        From("System.Net", "1.11.60", "System.Net", Events, Streams, Text, "System.Threading"),
        From("System.Text", "1.3.42", Text),
        From("System.Threading", "1.1.52", "System.Threading"),
        From("TestFramework", "3.0.80", "nanoFramework.TestFramework", "nanoFramework.UnitTestLauncher"),
        From("TestFramework", "3.0.80", "nanoFramework.UnitTestLauncher"),
    }.ToDictionary(library => library.Assembly);

    private static ClassLibrary From(string package, string version, string assembly, params string[] needs) =>
        new(assembly, new Package($"nanoFramework.{package}", version), needs);
}
