using System.CommandLine;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Commands;

/// <summary>How a command names a device, and the token that lets it make changes.</summary>
internal sealed class DeviceOptions
{
    public Argument<DeviceAddress> Device { get; } = new("device")
    {
        Description = $"The device's address: HOST, or HOST:PORT if its control port is not {ControlClient.DefaultPort}.",
        CustomParser = Parsers.One(text => DeviceAddress.TryParse(text, ControlClient.DefaultPort), $"an address. Write {DeviceAddress.Form}"),
    };

    public Option<string> Token { get; } = new("--token")
    {
        Description = $"The config's control.token. {ControlClient.TokenVariable} in the environment keeps it out of the shell's history.",
    };

    public void AddTo(Command command)
    {
        command.Add(Device);
        command.Add(Token);
    }

    public ControlClient Connect(ParseResult parsed, TimeSpan? patience = null) =>
        new(parsed.GetRequiredValue(Device), parsed.GetValue(Token) ?? Environment.GetEnvironmentVariable(ControlClient.TokenVariable), patience);
}
