using System.Text.RegularExpressions;

namespace Hub75.Cli.Importing;

/// <summary>Says what a file is that no reader took, and what to do next.</summary>
internal static class UnreadKinds
{
    private const string StartAfresh = "run hub75 init with the panel's size, and hub75 identify if the picture is then wrong";

    /// <summary>A pattern that the kind's text has, the kind, and the next step.</summary>
    private static readonly (string Pattern, string Kind, string Step)[] Kinds =
    [
        (@"\A\s*\z", "an empty file", "check its name, or the command that wrote it"),
        (@"\A(PK  | ELF)|(\uFFFD[^\uFFFD]{0,3}){12}", "a binary file, such as a firmware image or a receiving card's .rcfgx or .rcvbp", StartAfresh),
        (@"""(panel|layout|board|pins)""\s*:", "a config of this firmware already", "hub75 check tells what it does"),
        ("""(?m)^\[env[:\]]""", "PlatformIO's project file", "import the sketch that makes the HUB75_I2S_CFG"),
        ("ESP32-HUB75-|ESP32-VirtualMatrixPanel|MatrixPanel_I2S_DMA", "code for ESP32-HUB75-MatrixPanel-DMA that does not set the panel up", "import the file that makes the HUB75_I2S_CFG"),
        ("PxMATRIX", "a sketch for PxMatrix, which is not read", StartAfresh),
        ("SmartMatrix|SMARTMATRIX_", "a sketch for SmartMatrix, which is not read", StartAfresh),
        ("Adafruit_Protomatter|RGBmatrixPanel", "a sketch for Adafruit's Protomatter or RGBmatrixPanel, which are not read", StartAfresh),
        ("DMD_RGB|DMD_Mono|DMD32|<DMD2?\\.h", "a sketch for a DMD library, which is not read", StartAfresh),
        ("piomatter", "a program for Adafruit's PioMatter, which is not read", StartAfresh),
        (@"interstate75|import hub75|hub75\.Hub75", "a MicroPython program for Pimoroni's or another hub75 module, which is not read", StartAfresh),
        (@"(?m)^(esphome|packages|substitutions)\s*:", "ESPHome YAML with no hub75 display of its own", Readers.EspHomeYaml.Cure),
        (@"""seg""\s*:", "WLED's presets or state", "import its cfg.json, which Security & Updates backs up"),
        ("<Networks|<xrgb", "a file of xLights, which does not know the panels", "import the controller's own settings, or " + StartAfresh),
        (@"(?m)^\s*CONFIG_IDF_TARGET", "an sdkconfig with no CONFIG_HUB75_* options", "import the source file that sets the panel up"),
        ("rgbmatrix|samplebase|led-matrix", "a program for rpi-rgb-led-matrix or CircuitPython that sets no options", "import the command line that starts it, or the file that holds its options"),
    ];

    public static string Explain(string text) => "there are no settings here that can be imported"
        + (Array.Find(Kinds, kind => Regex.IsMatch(text, kind.Pattern, RegexOptions.NonBacktracking)) is (not null, string kind, string step)
            ? $": this is {kind}; {step}"
            : "; give an Arduino sketch, ESPHome YAML, an sdkconfig, WLED's cfg.json, FPP's channeloutputs.json, CircuitPython, rpi-rgb-led-matrix's flags or"
                + $" options, or a pixel map; or {StartAfresh}");
}
