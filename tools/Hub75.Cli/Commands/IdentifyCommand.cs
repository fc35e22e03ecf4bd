using System.CommandLine;
using System.Net;
using Hub75.Cli.Devices;
using Hub75.Cli.Identifying;
using Hub75.Identify.Solving;
using Hub75.Simulator.Web;

namespace Hub75.Cli.Commands;

internal static class IdentifyCommand
{
    public static Command Create()
    {
        var options = new DeviceOptions();
        var output = new Option<FileInfo>("--output", "-o")
        {
            Description = "Where to write the config. A file that is there is kept, and the new one is numbered.",
            HelpName = "file",
            DefaultValueFactory = _ => new FileInfo("hub75.json"),
        };
        Option<int?> port = ViewerOptions.PortOption("--port", "The page's port. By default, any free one.");
        Option<IPAddress> listen = ViewerOptions.ListenOption("this computer's own lets a phone, or anyone else on the network, answer.");
        var noCatalogue = new Option<bool>("--no-catalogue") { Description = "Trace the wiring even if it has a name, and write it as a tile." };
        var command = new Command("identify", "Find the config for unknown panels, by answering questions about what they show.") { output, port, listen, noCatalogue };
        options.AddTo(command);
        command.SetAction(async (parsed, cancel) =>
        {
            var files = new ResultFiles(parsed.GetRequiredValue(output));
            using ControlClient client = options.Connect(parsed);

            // This tries the token, and ends any trial whose config would otherwise be read as the device's own.
            await client.ReloadAsync(cancel);
            ConfigEditor editor = Edit(await client.GetConfigAsync(cancel));
            using var session = new Session(editor, new Solver(editor, !parsed.GetValue(noCatalogue)), new TrialDevice(client), files, Console.Error);
            await session.StartAsync();
            await using LocalWebHost page = await IdentifyPage.StartAsync(session, parsed.GetValue(port) ?? 0, parsed.GetValue(listen));
            Console.Error.WriteLine($"The questions are at {page.Address}");
            Console.Error.WriteLine("Ctrl+C stops, and leaves the device as it was.");
            Browser.Open(page.Address);

            await Task.WhenAny(session.Over, Task.Delay(Timeout.Infinite, cancel));
            await EndAsync(session);
        });
        return command;
    }

    private static ConfigEditor Edit(byte[] deviceConfig)
    {
        try
        {
            var editor = new ConfigEditor(deviceConfig);
            return editor.Config.Panel.Colors == 3
                ? editor
                : throw new CommandException("identify asks about red, green and blue, and the device's config is for panels of fewer colours. Try their wirings with 'hub75 config set --trial'.");
        }
        catch (FormatException e)
        {
            throw new CommandException($"The device's config is not one that this tool can read: {Replies.Printable(e.Message)}.", e);
        }
    }

    private static async Task EndAsync(Session session)
    {
        View view = session.View;
        if (view is { Solution: { } unwritten, Path: null })
        {
            Console.Error.WriteLine("The config could not be written to a file, so here it is.");
            Console.Write(unwritten.Config);
        }

        try
        {
            await session.CloseAsync();
        }
        catch (Exception e) when (e is CommandException or IOException)
        {
            throw new CommandException($"{e.Message} The device goes back to its stored config by itself, within minutes or at a restart.", e);
        }

        view = session.View;
        Console.Error.WriteLine(
            view.Solution is null ? throw new CommandException("Stopped before the end. The device is back on its stored config.")
            : view.IsStored ? $"The config is stored and running. The one before it is in {view.BackupPath}"
            : "The device is back on its stored config. hub75 config set stores the new one.");
    }
}
