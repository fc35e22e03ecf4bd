using System.CommandLine;
using Hub75.Cli.Devices;
using Hub75.Cli.Flashing;
using Hub75.Cli.Forecasting;
using Hub75.Config;

namespace Hub75.Cli.Commands;

internal sealed class FlashCommand : Command
{
    private const string HiddenPassword = "********";

    private static readonly TimeSpan PauseAfterReset = TimeSpan.FromSeconds(2);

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

    private readonly Option<string> _release = new("--fwversion")
    {
        Description = $"The nanoFramework release whose bootloader and partition table are used, or {NanoffStep.NewestRelease}. [default: {NanoffStep.PinnedRelease}]",
        HelpName = "version",
        CustomParser = Parsers.One(text => text == NanoffStep.NewestRelease || Version.TryParse(text, out _) ? text : null, $"a version such as {NanoffStep.PinnedRelease}"),
    };

    private readonly Option<FileInfo> _app = new("--app") { Description = "The program, Hub75.App.bin. Needs --config or --target, to tell the chip." };

    private readonly Option<FileInfo> _config = new("--config") { Description = "The config to store as hub75.json, in place of the board's." };

    private readonly Option<string> _token = new("--token")
    {
        Description = $"The control token to store with a config that has none. [default: {ControlClient.TokenVariable} in the environment]",
    };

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

    private (NetworkConfig Network, string Token)? _stored;

    private FlashCommand()
        : base("flash", "Put the nanoCLR image, the program, a config and Wi-Fi settings on a board, through nanoff. What is not named stays.")
    {
        foreach (Option option in (Option[])[_port, _clr, _target, _release, _app, _config, _token, _wifi, _baud, _nanoff, _dryRun])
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
        : has(_release) && !has(_clr) ? "--fwversion goes with --clr."
        : has(_token) && !has(_config) ? "--token goes with --config."
        : null;

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        NanoffStep[] steps = [.. Steps(parsed)];
        var nanoff = new Nanoff(parsed.GetValue(_nanoff) ?? "nanoff");
        var line = new SerialLine(parsed.GetRequiredValue(_port), parsed.GetValue(_baud));
        if (parsed.GetValue(_dryRun))
        {
            Console.WriteLine(string.Join("\n\n", steps.Select(step => nanoff.Describe(step, line))));
            return;
        }

        await new Flasher(nanoff, line, Console.Error, PauseAfterReset).RunAsync(steps, cancel);
        if (_stored is var (network, token))
        {
            PageLink.Print(network, token, Console.Out, !Console.IsOutputRedirected);
        }
    }

    // The program goes last: it then never runs without its config, and nanoff's reset after it applies the settings.
    private IEnumerable<NanoffStep> Steps(ParseResult parsed)
    {
        (FileInfo? clr, FileInfo? app, FileInfo? configFile) = (parsed.GetValue(_clr), parsed.GetValue(_app), parsed.GetValue(_config));
        DeviceConfig? config = configFile is null ? null : ConfigFile.Load(configFile);
        ChipFlash? chip = AgreedChip(parsed, config);
        if (app is not null)
        {
            FlashImages.CheckProgram(app, chip!);
        }

        if (clr is not null)
        {
            if (app is not null)
            {
                FlashImages.CheckTheyAgree(clr, app);
            }

            yield return NanoffStep.Clr(clr, parsed.GetRequiredValue(_target), parsed.GetValue(_release) ?? NanoffStep.PinnedRelease);
        }

        if (config is not null)
        {
            BoardForecast.Of(config, parsed.GetValue(_target) is { } target ? ChipFlash.PsramOfTarget(target) : null).Report(Console.Error);
            string? added = TokenToAdd(parsed, config, configFile!.Name);
            _stored = (config.Network, added ?? config.Network.Control.Token);
            yield return NanoffStep.Config(configFile, added);
        }

        if (parsed.GetValue(_wifi) is { } name)
        {
            yield return NanoffStep.Wifi(new WifiNetwork(name, parsed.GetValue(_dryRun) ? () => HiddenPassword : WifiNetwork.AskPassword));
        }

        if (app is not null)
        {
            yield return NanoffStep.Program(app, chip!);
        }
    }

    /// <summary>What import, identify and "config get" write has no token, and flashing it replaces the one that the board has.</summary>
    private string? TokenToAdd(ParseResult parsed, DeviceConfig config, string name)
    {
        string? given = parsed.GetValue(_token);
        if (!string.IsNullOrEmpty(config.Network.Control.Token))
        {
            return given is null || given == config.Network.Control.Token
                ? null
                : throw new CommandException($"{name} has a control.token that is not the one given with --token. Leave out one of them.");
        }

        string? token = given ?? Environment.GetEnvironmentVariable(ControlClient.TokenVariable);
        Console.Error.WriteLine(string.IsNullOrWhiteSpace(token)
            ? $"warning: {name} has no control.token, so the board will lose any that it has, and refuse every change over the network. "
                + $"To give it one, flash the config with --token, or with {ControlClient.TokenVariable} set."
            : $"{name} has no control.token, so the board's copy gets the one from {(given is null ? ControlClient.TokenVariable : _token.Name)}.");
        return string.IsNullOrWhiteSpace(token) ? null : token;
    }

    /// <summary>Checks everything that names a chip, and that all name the same.</summary>
    private ChipFlash? AgreedChip(ParseResult parsed, DeviceConfig? config)
    {
        List<(string Source, ChipFlash Chip)> claims = [];
        if (config is not null)
        {
            claims.Add(($"the board in {parsed.GetRequiredValue(_config).Name}", ChipFlash.Of(config.Chip)));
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
