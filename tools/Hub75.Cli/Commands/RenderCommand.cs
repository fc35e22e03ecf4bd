using System.CommandLine;
using System.Drawing;
using Hub75.Cli.Imaging;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Simulator;
using Hub75.Simulator.Output;
using Hub75.Simulator.Panels;

namespace Hub75.Cli.Commands;

internal sealed class RenderCommand : Command
{
    private readonly HardwareOptions _hardware = new();
    private readonly Argument<FileInfo> _input = new("input") { Description = "An image or, with --format, one raw frame. - is standard input." };
    private readonly Option<Fit?> _fit = SendOptions.FitOption();
    private readonly Option<FileInfo> _png = new("--png") { Description = "Write the wall's light here.", HelpName = "file" };
    private readonly Option<FileInfo> _vcd = new("--vcd") { Description = "Write one refresh cycle of the connector's signals here; for S-PWM chips, all since power-on.", HelpName = "file" };

    private readonly Option<PixelFormat?> _format = new("--format")
    {
        Description = "The input is a raw frame of the display's size.",
        HelpName = "rgb12|rgb565|rgb24",
        CustomParser = Parsers.Choice(Enum.GetValues<PixelFormat>()),
    };

    private readonly Option<int?> _scale = new("--scale")
    {
        Description = "The PNG's pixels to an LED's side. By default 8, or less for a large wall.",
        HelpName = "n",
        CustomParser = Parsers.Number(1, WallPicture.LargestScale),
    };

    public RenderCommand()
        : base("render", "Put one frame through the firmware, and save the light and the signals.")
    {
        _hardware.AddTo(this);
        Arguments.Add(_input);
        new List<Option> { _png, _vcd, _format, _fit, _scale }.ForEach(Options.Add);
        Validators.Add(result =>
        {
            if (result.GetResult(_png) is null && result.GetResult(_vcd) is null)
            {
                result.AddError("Say what to write: --png FILE, --vcd FILE or both.");
            }
        });
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        (FileInfo? png, FileInfo? vcd) = (parsed.GetValue(_png), parsed.GetValue(_vcd));
        OutputFile.Check([png, vcd], [.. _hardware.Files(parsed), parsed.GetRequiredValue(_input)]);
        (DeviceConfig config, SimulatorSettings settings) = _hardware.Read(parsed);
        WallSnapshot wall = Show(ReadFrame(parsed, new Size(config.Wall.FrameWidth, config.Wall.FrameHeight)), config, settings);

        if (png is not null)
        {
            int most = WallPicture.MaxScale(wall.Light);
            int? scale = parsed.GetValue(_scale);
            File.WriteAllBytes(
                png.FullName,
                scale > most ? throw new CommandException($"For a wall of this size, --scale can be {most} at most.") : WallPicture.Png(wall.Light, scale));
        }

        if (vcd is not null)
        {
            using FileStream file = File.Open(vcd.FullName, FileMode.Create, FileAccess.Write);
            Vcd.Write(wall.Trace!, file);
        }

        PinMeasures pins = PinMeasures.Of(wall.Trace!);
        (string level, double duty) = wall.Wall.OeActiveHigh ? ("high", 1 - pins.Duty) : ("low", pins.Duty);
        string lit = wall.Trace!.Upload.Length > 0 ? "dimmed by their S-PWM chips" : $"with OE {level} {duty * 100:0.#} % of the time";
        Console.Error.WriteLine($"{wall.Light.Width}x{wall.Light.Height} LEDs at {pins.RefreshHz:0.#} Hz, {lit}.");
    }

    private static WallSnapshot Show(Frame frame, DeviceConfig config, SimulatorSettings settings)
    {
        try
        {
            using var port = HostPort.Acquire(settings.DmaBytes);
            using var display = LedDisplay.Start(config, port.Unit);
            display.Show(frame);
            return WallSnapshot.Take(port, settings.Physical ?? PhysicalWall.From(config), display.Plan, display.ShownBrightness);
        }
        catch (DisplayException e)
        {
            throw new CommandException(e.Message, e);
        }
    }

    private Frame ReadFrame(ParseResult parsed, Size size)
    {
        string input = parsed.GetRequiredValue(_input).ToString();
        PixelFormat? format = parsed.GetValue(_format);
        var frame = new Frame(size.Width, size.Height, format ?? PixelFormat.Rgb24);
        if (format is null)
        {
            ImageFile.Load(input, size, parsed.GetValue(_fit) ?? Fit.Contain).Rgb24.CopyTo(frame.Bytes, 0);
            return frame;
        }

        using Stream raw = InputFile.OpenOrStandardInput(input);
        int length = raw.ReadAtLeast(frame.Bytes, frame.Bytes.Length, throwOnEndOfStream: false);
        if (length < frame.Bytes.Length || raw.ReadByte() >= 0)
        {
            string has = length < frame.Bytes.Length ? $"{length}" : raw.CanSeek && raw.Length > length ? $"{raw.Length}" : "more";
            throw new CommandException(
                $"A {size.Width}x{size.Height} frame of {format.Value.ToString().ToLowerInvariant()} has {frame.Bytes.Length} bytes, but the input has {has}.");
        }

        return frame;
    }
}
