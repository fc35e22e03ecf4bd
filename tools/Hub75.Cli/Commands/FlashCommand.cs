using System.CommandLine;
using Hub75.Cli.Flashing;

namespace Hub75.Cli.Commands;

internal sealed class FlashCommand : Command
{
    private const string HiddenPassword = "********";

    private readonly Option<string> _port = new("--port")
    {
        Description = "The board's serial port, such as COM3 or /dev/ttyUSB0. 'nanoff --listports' lists them.",
        Required = true,
        CustomParser = Parsers.One(text => IsOneValue(text) ? text : null, "a serial port"),
    };

    private readonly Option<FileInfo> _clr = new("--clr") { Description = "A nanoCLR.bin built with the Hub75.Interop module. Needs --target." };

    private readonly Option<string> _target = new("--target")
    {
        Description = "The preset that the image was built with, such as ESP32_REV3. nanoff downloads its bootloader and partition table.",
        CustomParser = Parsers.One(text => IsOneValue(text) && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.') ? text : null, "a nanoCLR preset"),
    };

    private readonly Option<FileInfo> _app = new("--app") { Description = "The program, Hub75.App.bin. Needs --config or --target, to tell the chip." };

    private readonly Option<FileInfo> _config = new("--config") { Description = "The config to store as hub75.json, in place of the board's." };

    private readonly Option<string> _wifi = new("--wifi")
    {
        Description = $"The 2.4 GHz network to join. The password is asked for, or taken from {WifiNetwork.PasswordVariable} or standard input.",
    };

    private readonly Option<int?> _baud = new("--baud") { Description = "The speed for --clr and --app, where nanoff's own is too fast.", CustomParser = Parsers.Number(9600, 4_000_000) };

    private readonly Option<string> _nanoff = new("--nanoff")
    {
        Description = "The nanoff program. [default: nanoff]",
        CustomParser = Parsers.One(text => string.IsNullOrWhiteSpace(text) ? null : text, "a program"),
    };

    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Check the files and print nanoff's commands instead of running them." };

    private FlashCommand()
        : base("flash", "Put the nanoCLR image, the program, a config and Wi-Fi settings on a board, through nanoff. What is not named stays.")
    {
        foreach (Option option in (Option[])[_port, _clr, _target, _app, _config, _wifi, _baud, _nanoff, _dryRun])
        {
            Add(option);
        }

        Validators.Add(result =>
        {
            if (WrongUsage(option => result.GetResult(option) is not null) is { } message)
            {
                result.AddError(message);
            }
        });
        SetAction(RunAsync);
    }

    public static Command Create() => new FlashCommand();

    // nanoff would take a value that starts with a dash for an option of its own.
    private static bool IsOneValue(string text) => text.Length > 0 && text[0] != '-' && !text.Any(char.IsControl);

    private string? WrongUsage(Func<Option, bool> has) =>
        !has(_clr) && !has(_app) && !has(_config) && !has(_wifi) ? "Name something to flash: --clr, --app, --config or --wifi."
        : has(_clr) && !has(_target) ? "--clr needs --target, the preset that the image was built with."
        : has(_app) && !has(_config) && !has(_target) ? "--app needs --config or --target, since the program's address depends on the chip."
        : null;

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        NanoffStep[] steps = [.. Steps(parsed)];
        var nanoff = new Nanoff(parsed.GetValue(_nanoff) ?? "nanoff");
        if (parsed.GetValue(_dryRun))
        {
            Console.WriteLine(string.Join("\n\n", steps.Select(nanoff.Describe)));
            return;
        }

        foreach (NanoffStep step in steps)
        {
            Console.Error.WriteLine($"Flashing {step.Subject}...");
            await nanoff.RunAsync(step, cancel);
        }

        Console.Error.WriteLine(steps[^1].UsesBootloader ? "Done." : "Done. Press the board's reset button to start with the new settings.");
    }

    // The program goes last: it then never runs without its config, and nanoff's reset after it applies the settings.
    private IEnumerable<NanoffStep> Steps(ParseResult parsed)
    {
        var line = new SerialLine(parsed.GetRequiredValue(_port), parsed.GetValue(_baud));
        ChipFlash? chip = AgreedChip(parsed);
        FileInfo? app = parsed.GetValue(_app);
        if (app is not null)
        {
            FlashImages.CheckProgram(app, chip!);
        }

        if (parsed.GetValue(_clr) is { } clr)
        {
            yield return NanoffStep.Clr(line, clr, parsed.GetRequiredValue(_target));
        }

        if (parsed.GetValue(_config) is { } config)
        {
            yield return NanoffStep.Config(line, config);
        }

        if (parsed.GetValue(_wifi) is { } name)
        {
            yield return NanoffStep.Wifi(line, new WifiNetwork(name, parsed.GetValue(_dryRun) ? () => HiddenPassword : WifiNetwork.AskPassword));
        }

        if (app is not null)
        {
            yield return NanoffStep.Program(line, app, chip!);
        }
    }

    /// <summary>Checks everything that names a chip, and that all name the same.</summary>
    private ChipFlash? AgreedChip(ParseResult parsed)
    {
        List<(string Source, ChipFlash Chip)> claims = [];
        if (parsed.GetValue(_config) is { } config)
        {
            claims.Add(($"the board in {config.Name}", ChipFlash.Of(ConfigFile.Load(config).Chip)));
        }

        if (parsed.GetValue(_target) is { } target)
        {
            claims.Add(($"the target {target}", ChipFlash.OfTarget(target)));
        }

        if (parsed.GetValue(_clr) is { } clr)
        {
            claims.Add((clr.Name, FlashImages.CheckClr(clr)));
        }

        return claims.DistinctBy(claim => claim.Chip).Count() <= 1
            ? claims.FirstOrDefault().Chip
            : throw new CommandException($"The chips differ: {string.Join(", ", claims.Select(claim => $"{claim.Source} is for the {claim.Chip.Name}"))}.");
    }
}
