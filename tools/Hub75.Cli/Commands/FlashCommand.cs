using System.CommandLine;
using Hub75.Cli.Devices;
using Hub75.Cli.Flashing;
using Hub75.Cli.Flashing.Wire;
using Hub75.Cli.Forecasting;
using Hub75.Cli.Packaging;
using Hub75.Config;

namespace Hub75.Cli.Commands;

internal sealed class FlashCommand : Command
{
    private static readonly TimeSpan PauseForPort = TimeSpan.FromSeconds(1);

    private readonly Argument<FileInfo> _firmware = new("firmware")
    {
        Description = "The firmware file for a new board, with \"full\" in its name.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _port = new("--port")
    {
        Description = "The board's serial port, such as COM3 or /dev/ttyUSB0. 'nanoff --listports' lists them.",
        Required = true,
        CustomParser = Parsers.One(text => IsOneValue(text) ? text : null, "a serial port"),
    };

    private readonly Option<FileInfo> _clr = new("--clr") { Description = "In place of the firmware file, a nanoCLR.bin with no program inside. Needs --target." };

    private readonly Option<string> _target = new("--target")
    {
        Description = "The preset that the image was built with, such as ESP32_REV3. nanoff downloads its boot loader and partition table.",
        CustomParser = Parsers.One(text => IsOneValue(text) && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '.') ? text : null, "a nanoCLR preset"),
    };

    private readonly Option<string> _release = new("--fwversion")
    {
        Description = $"The nanoFramework release whose boot loader and partition table are used, or {NanoffStep.NewestRelease}. [default: {NanoffStep.PinnedRelease}]",
        HelpName = "version",
        CustomParser = Parsers.One(text => text == NanoffStep.NewestRelease || Version.TryParse(text, out _) ? text : null, $"a version such as {NanoffStep.PinnedRelease}"),
    };

    private readonly Option<FileInfo> _app = new("--app") { Description = "A program for an image that has none inside. Needs --config or --target, to tell the chip." };

    private readonly Option<FileInfo> _config = new("--config") { Description = "The config to store as hub75.json, in place of the board's." };

    private readonly Option<string> _token = new("--token")
    {
        Description = $"The control token to store with a config that has none. [default: {ControlClient.TokenVariable} in the environment]",
    };

    private readonly Option<string> _wifi = new("--wifi")
    {
        Description = $"The 2.4 GHz network to join. The password is asked for, or taken from {WifiNetwork.PasswordVariable} or standard input.",
    };

    private readonly Option<bool> _new = new("--new") { Description = "Make the board forget its config, token and network, so that a phone can set it up. Its pictures stay." };

    private readonly Option<int?> _baud = new("--baud") { Description = "The speed at which nanoff writes, where its own is too fast.", CustomParser = Parsers.Number(9600, 4_000_000) };

    private readonly Option<PartitionTable> _flashSize =
        PackageCommand.FlashSizeOption("Lay the flash out for this size. A change loses the board's files. [default: as it is now, or else the flash's size]");

    private readonly Option<string> _nanoff = new("--nanoff")
    {
        Description = "The nanoff program. [default: nanoff]",
        CustomParser = Parsers.One(text => string.IsNullOrWhiteSpace(text) ? null : text, "a program"),
    };

    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Check the files and print nanoff's commands instead of running them." };

    private readonly Func<string, ISerialPort> _open;
    private readonly Func<string> _askPassword;

    private (NetworkConfig Network, string Token)? _stored;

    public FlashCommand(Func<string, ISerialPort> open, Func<string> askPassword)
        : base("flash", "Put the firmware, a config and Wi-Fi settings on a board, by cable. What is not named stays.")
    {
        (_open, _askPassword) = (open, askPassword);
        Add(_firmware);
        foreach (Option option in (Option[])[_port, _config, _token, _wifi, _new, _flashSize, _clr, _target, _release, _app, _baud, _nanoff, _dryRun])
        {
            Add(option);
        }

        Validators.Add(result =>
        {
            if (WrongUsage(symbol => symbol is Option option ? result.GetResult(option) is { Implicit: false } : result.GetResult(_firmware) is { Tokens.Count: > 0 }) is { } message)
            {
                result.AddError(message);
            }
        });
        SetAction(RunAsync);
    }

    public static Command Create() => new FlashCommand(SystemSerialPort.Open, WifiNetwork.AskPassword);

    // nanoff would take a value that starts with a dash for an option of its own.
    private static bool IsOneValue(string text) => text.Length > 0 && text[0] != '-' && !text.Any(char.IsControl);

    private static byte[] WithToken(byte[] config, string token)
    {
        byte[] text = ConfigText.WithToken(config, token);
        return ConfigReader.Read(text).Problems.FirstOrDefault(problem => problem.IsError) is { } error
            ? throw new CommandException($"The token cannot go into the config: {error.Message}")
            : text;
    }

    private string? WrongUsage(Func<Symbol, bool> has) =>
        !has(_firmware) && !has(_clr) && !has(_app) && !has(_config) && !has(_wifi) && !has(_new) ? "Name something to flash: a firmware file, --config, --wifi, --new, --clr or --app."
        : has(_firmware) && (has(_clr) || has(_app) || has(_target)) ? "The firmware file has the image and the program inside, so it takes no --clr, --app or --target."
        : has(_clr) && !has(_target) ? "--clr needs --target, the preset that the image was built with."
        : has(_app) && !has(_config) && !has(_target) ? "--app needs --config or --target, since the program's address depends on the chip."
        : has(_release) && !has(_clr) ? "--fwversion goes with --clr."
        : has(_flashSize) && !has(_firmware) && !has(_clr) ? "--flash-size goes with a firmware file or --clr."
        : has(_token) && !has(_config) ? "--token goes with --config."
        : null;

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        (TextWriter output, TextWriter log) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        FlashJob job = Job(parsed);
        var nanoff = new Nanoff(parsed.GetValue(_nanoff) ?? "nanoff");
        var line = new SerialLine(parsed.GetRequiredValue(_port), parsed.GetValue(_baud));
        if (parsed.GetValue(_dryRun))
        {
            output.WriteLine(string.Join("\n\n", job.Describe(nanoff, line)));
            return;
        }

        // Talking to the board blocks, and Ctrl+C is not watched for until this method has returned its task.
        await Task.Run(() => new Flasher(nanoff, _open, line, log, PauseForPort).RunAsync(job, cancel), cancel);
        if (_stored is var (network, token))
        {
            PageLink.Print(network, token, output, !Console.IsOutputRedirected);
        }
    }

    private FlashJob Job(ParseResult parsed)
    {
        FileInfo? configFile = parsed.GetValue(_config);
        byte[]? text = configFile is null ? null : ConfigFile.ReadConfig(configFile);
        DeviceConfig? config = text is null ? null : ConfigFile.Parse(text, configFile!.Name);
        ImageToFlash? image =
            parsed.GetValue(_firmware) is { } firmware ? ImageToFlash.Whole(firmware)
            : parsed.GetValue(_clr) is { } clr ? ImageToFlash.Clr(clr, parsed.GetRequiredValue(_target), parsed.GetValue(_release) ?? NanoffStep.PinnedRelease)
            : null;
        ChipFlash? chip = AgreedChip(parsed, config, image);
        ProgramFile? program = parsed.GetValue(_app) is { } app ? ProgramFile.Read(app, chip!) : null;
        if (image is not null && program is not null)
        {
            NativeChecksums.Check(image.Name, image.Image.Bytes, program.File.Name, program.Bytes, needsAll: false);
        }

        if (config is not null)
        {
            string? preset = image?.Preset ?? parsed.GetValue(_target);
            BoardForecast.Of(config, preset is null ? null : ChipFlash.PsramOfTarget(preset)).Report(parsed.InvocationConfiguration.Error);
            string? added = TokenToAdd(parsed, config, configFile!.Name);
            text = added is null ? text : WithToken(text!, added);
            _stored = (config.Network, added ?? config.Network.Control.Token);
        }

        WifiNetwork? network = parsed.GetValue(_wifi) is { } name ? new(name, parsed.GetValue(_dryRun) ? () => "" : _askPassword) : null;
        bool makesNew = parsed.GetValue(_new);
        return new(image, parsed.GetValue(_flashSize), program, text is null && network is null && !makesNew ? null : new(text, config is null ? null : chip, network, makesNew));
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
        parsed.InvocationConfiguration.Error.WriteLine(string.IsNullOrWhiteSpace(token)
            ? $"warning: {name} has no control.token, so the board will lose any that it has, and refuse every change over the network. "
                + $"To give it one, flash the config with --token, or with {ControlClient.TokenVariable} set."
            : $"{name} has no control.token, so the board's copy gets the one from {(given is null ? ControlClient.TokenVariable : _token.Name)}.");
        return string.IsNullOrWhiteSpace(token) ? null : token;
    }

    /// <summary>Checks everything that names a chip, and that all name the same.</summary>
    private ChipFlash? AgreedChip(ParseResult parsed, DeviceConfig? config, ImageToFlash? image)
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

        if (image is not null)
        {
            claims.Add((image.Name, image.Image.Chip));
        }

        return claims.DistinctBy(claim => claim.Chip).Count() <= 1
            ? claims.FirstOrDefault().Chip
            : throw new CommandException($"The chips differ: {string.Join(", ", claims.Select(claim => $"{claim.Source} is for the {claim.Chip.Name}"))}.");
    }
}
