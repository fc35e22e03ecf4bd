using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Commands;

internal static class DiscoverCommand
{
    public static Command Create()
    {
        var addresses = new Argument<DeviceAddress[]>("addresses")
        {
            Description = $"Ask only these: HOST, or HOST:PORT if its DDP port is not {Ddp.DefaultPort}. [default: broadcast on every network]",
            Arity = ArgumentArity.ZeroOrMore,
            CustomParser = Parsers.Many(text => DeviceAddress.TryParse(text, Ddp.DefaultPort), $"an address. Write {DeviceAddress.Form}"),
        };
        var seconds = new Option<double?>("--seconds") { Description = "How long to listen. [default: 2]", HelpName = "N", CustomParser = Parsers.Number(0.1, 600) };
        var json = new Option<bool>("--json") { Description = "Print the list as JSON." };
        var command = new Command("discover", "List the devices on the network.") { addresses, seconds, json };
        command.SetAction(async (parsed, cancel) =>
        {
            IPEndPoint[] targets = parsed.GetValue(addresses) is [_, ..] given
                ? await Task.WhenAll(given.Select(address => ResolveAsync(address, cancel)))
                : Discovery.Everywhere();
            Found[] devices = await Discovery.FindAsync(targets, TimeSpan.FromSeconds(parsed.GetValue(seconds) ?? 2), cancel);
            if (devices.Length == 0)
            {
                throw new CommandException("No device answered. One answers only while its ddp.enabled is true and its inputs.allow lets this computer in, and a firewall may drop the answer.");
            }

            Console.WriteLine(parsed.GetValue(json) ? JsonSerializer.Serialize(devices, JsonSerializerOptions.Web) : Table(devices));
        });
        return command;
    }

    private static async Task<IPEndPoint> ResolveAsync(DeviceAddress address, CancellationToken cancel)
    {
        try
        {
            return await address.ResolveAsync(cancel);
        }
        catch (SocketException e)
        {
            throw NoAnswerException.From(address, e);
        }
    }

    private static string Table(Found[] devices)
    {
        string[][] rows = [["ADDRESS", "NAME", "MODEL", "FIRMWARE"], .. devices.Select(Row)];
        return string.Join(Environment.NewLine, rows.Select(row =>
            string.Join("  ", row.Select((cell, column) => cell.PadRight(rows.Max(other => other[column].Length)))).TrimEnd()));
    }

    // The address is as the other commands take it.
    private static string[] Row(Found device) =>
        [device.ControlPort is > 0 ? $"{device.Address}:{device.ControlPort}" : device.Address, device.Name, device.Model, $"{device.Maker} {device.Version}"];
}
