using System.CommandLine;
using System.CommandLine.Parsing;
using System.Drawing;
using Hub75.Cli.Devices;
using Hub75.Cli.Imaging;
using Hub75.Cli.Sending;

namespace Hub75.Cli.Commands;

/// <summary>The command line of "hub75 send", and which of its options go together.</summary>
internal sealed class SendOptions
{
    public const string DeviceOption = "--to";

    public Argument<string> Input { get; } = new("input") { Description = "An image, an animated GIF or WebP, or a video, which needs ffmpeg. - is an image or raw frames on standard input." };

    public Option<Destination[]> To { get; } = new(DeviceOption)
    {
        Description = "The device. Repeat it to split the picture over several, with DDP; @X,Y is a device's top left corner.",
        HelpName = "HOST[:PORT][@X,Y]",
        Required = true,
        CustomParser = Parsers.Many(Destination.TryParse, $"an address. Write {DeviceAddress.Form}, and any corner as @X,Y"),
    };

    public Option<Fit?> Fit { get; } = FitOption();

    public Option<bool> Dither { get; } = new("--dither") { Description = "Hide the 16 levels of an rgb12 stream in a fine pattern." };

    public Option<double?> Fps { get; } = Number("--fps", "Frames a second. [default: an animation's own timing; raw frames as they come]", 0.01, 1000);

    public Option<bool> Loop { get; } = new("--loop") { Description = "Repeat a file until Ctrl+C." };

    public Option<PixelFormat?> Format { get; } = PixelFormatOption("--format", "The input is raw frames of this format. [default for -: rgb24]");

    public Option<Size?> InputSize { get; } = SizeOption("--input-size", "The size of raw frames. [default: the wall's]");

    public Option<bool> Ddp { get; } = new("--ddp") { Description = "Send DDP packets, in place of the TCP stream." };

    public Option<int?> Columns { get; } = Number("--columns", "Lay several devices out in rows of this many. [default: one row]", 1, 1000);

    public Option<double?> PacketGap { get; } = Number("--packet-gap", "Milliseconds between DDP packets, for a device that loses bursts.", 0.0, 100);

    public Option<Size?> Size { get; } = SizeOption("--size", "Each device's size. No control API is asked, and PORT is the one that takes frames.");

    public Option<PixelFormat?> StreamFormat { get; } = PixelFormatOption("--stream-format", "With --size, what the TCP stream carries. [default: rgb12]");

    public Option<double?> Retry { get; } = Number("--retry", "Seconds to keep trying a device. [default: none at the start, then 60, or no end with --loop]", 0.0, 1e9);

    public Option<bool> Quiet { get; } = new("--quiet") { Description = "Print only warnings and errors." };

    public static Option<Fit?> FitOption() => new("--fit")
    {
        Description = "How a picture of another size is scaled. [default: contain]",
        HelpName = "contain|cover|stretch|none",
        CustomParser = Parsers.Choice(Enum.GetValues<Fit>()),
    };

    public void AddTo(Command command)
    {
        command.Add(Input);
        Array.ForEach<Option>([To, Fit, Dither, Fps, Loop, Format, InputSize, Ddp, Columns, PacketGap, Size, StreamFormat, Retry, Quiet], command.Add);
        command.Validators.Add(Validate);
    }

    public Route Route(ParseResult parsed) => new(parsed.GetRequiredValue(To))
    {
        UsesDdp = UsesDdp(parsed.CommandResult),
        Size = parsed.GetValue(Size),
        Format = parsed.GetValue(StreamFormat) ?? PixelFormat.Rgb12,
        Columns = parsed.GetValue(Columns) ?? int.MaxValue,
        Dither = parsed.GetValue(Dither),
        PacketGap = TimeSpan.FromMilliseconds(parsed.GetValue(PacketGap) ?? 0),
    };

    /// <summary>The options that say where and how frames go, as they were typed.</summary>
    public string WallOptions(ParseResult parsed) => string.Join(' ',
        from option in (Option[])[To, Ddp, Columns, PacketGap, Size, StreamFormat, Dither]
        let given = parsed.GetResult(option)
        where given is { Implicit: false }
        from value in given.Tokens.Select(token => $" {Shell.Quote(token.Value)}").DefaultIfEmpty()
        select option.Name + value);

    private static Option<T?> Number<T>(string name, string description, T least, T most)
        where T : struct, System.Numerics.INumber<T> =>
        new(name) { Description = description, HelpName = "N", CustomParser = Parsers.Number(least, most) };

    private static Option<PixelFormat?> PixelFormatOption(string name, string description) =>
        new(name) { Description = description, HelpName = "rgb12|rgb24", CustomParser = Parsers.Choice(PixelFormat.Rgb12, PixelFormat.Rgb24) };

    private static Option<Size?> SizeOption(string name, string description) =>
        new(name) { Description = description, HelpName = "WxH", CustomParser = Parsers.One(Sizes.TryParse, $"a size. Write {Sizes.Form}") };

    private IEnumerable<string> Devices(CommandResult result) => result.GetResult(To)?.Tokens.Select(token => token.Value) ?? [];

    private bool UsesDdp(CommandResult result) => result.GetValue(Ddp) || Devices(result).Count() > 1;

    private void Validate(CommandResult result)
    {
        bool Has(Option option) => result.GetResult(option) is { Implicit: false };
        string? input = result.GetResult(Input)?.Tokens is [var token] ? token.Value : null;
        bool ddp = UsesDdp(result);
        (bool IsWrong, string Message)[] rules =
        [
            (input is "", "The input's name is empty."),
            (input == InputFile.StandardInput && Has(Loop), "--loop needs a file, since a pipe cannot be read twice. Name the file, or have the program that feeds the pipe repeat."),
            (input != InputFile.StandardInput && Has(InputSize) && !Has(Format), "--input-size is for raw frames. Add --format if the file holds them."),
            (Has(StreamFormat) && (ddp || !Has(Size)), "--stream-format goes with --size, and not with DDP. Without --size the device is asked."),
            (!ddp && Has(PacketGap), "--packet-gap goes with --ddp."),
            (!ddp && Devices(result).Any(device => device.Contains('@')), "A corner (@X,Y) goes with --ddp, or with several devices."),
        ];
        foreach ((_, string message) in rules.Where(rule => rule.IsWrong))
        {
            result.AddError(message);
        }
    }
}
