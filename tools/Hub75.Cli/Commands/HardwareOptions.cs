using System.CommandLine;
using Hub75.Cli.Simulating;
using Hub75.Config;
using Hub75.Simulator;
using Hub75.Timing;

namespace Hub75.Cli.Commands;

/// <summary>How a command is told which board and wall to simulate.</summary>
internal sealed class HardwareOptions
{
    private readonly Option<FileInfo> _config = new("--config")
    {
        Description = "The device's hub75.json, which is only read. By default, one 32x16 panel.",
        HelpName = "file",
    };

    private readonly Option<FileInfo> _physical = new("--physical")
    {
        Description = "The wall that is really connected, if it differs from the config or has faults.",
        HelpName = "file",
    };

    private readonly MemoryOptions _memory = new();

    public Option Config => _config;

    public void AddTo(Command command)
    {
        command.Add(_config);
        command.Add(_physical);
        _memory.AddTo(command);
    }

    public IEnumerable<FileInfo> Files(ParseResult parsed) => new[] { parsed.GetValue(_config), parsed.GetValue(_physical) }.OfType<FileInfo>();

    /// <summary>Prints the files' problems. A board would fall back from a config that cannot start; here that is an error.</summary>
    public (DeviceConfig Config, SimulatorSettings Settings) Read(ParseResult parsed)
    {
        FileInfo? file = parsed.GetValue(_config);
        byte[]? text = file is null ? null : ConfigFile.ReadConfig(file);
        DeviceConfig config = text is null ? new DeviceConfig() : ConfigFile.Parse(text, file!.Name);
        int dmaBytes = _memory.DmaBytes(parsed, config);
        try
        {
            foreach (string note in DisplayPlan.Create(config, dmaBytes).Notes)
            {
                Console.Error.WriteLine($"warning: {note}");
            }
        }
        catch (DisplayException e)
        {
            throw new CommandException(e.Message, e);
        }

        return (config, new SimulatorSettings
        {
            Config = text,
            DmaBytes = dmaBytes,
            Physical = parsed.GetValue(_physical) is { } physical ? PhysicalFile.Load(physical, config, Console.Error) : null,
        });
    }
}
