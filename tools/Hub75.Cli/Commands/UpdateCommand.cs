using System.CommandLine;
using Hub75.Cli.Devices;
using Hub75.Cli.Packaging;

namespace Hub75.Cli.Commands;

internal static class UpdateCommand
{
    // A flash chip's slowest erasing is about ten times its usual.
    private static readonly TimeSpan UploadPatience = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan StatusPatience = TimeSpan.FromSeconds(10);

    public static Command Create()
    {
        var options = new DeviceOptions();
        var file = new Argument<FileInfo>("file") { Description = "The firmware file whose name ends in update.bin." };
        var command = new Command("update", "Install new firmware over the network, and wait until the device has kept it.");
        options.AddTo(command);
        command.Add(file);
        command.SetAction(async (parsed, cancel) =>
        {
            (byte[] image, FirmwareStamp stamp) = Read(parsed.GetRequiredValue(file));
            using ControlClient sender = options.Connect(parsed, UploadPatience);
            using ControlClient watcher = options.Connect(parsed, StatusPatience);
            await new Updater(sender, watcher, Console.Error).InstallAsync(image, stamp.Version, cancel);
            Console.WriteLine($"{sender.Address} runs version {stamp.Version}.");
        });
        return command;
    }

    // The device judges a file too, but only once all of it has been sent.
    private static (byte[] Image, FirmwareStamp Stamp) Read(FileInfo file)
    {
        byte[] bytes = ConfigFile.ReadBytes(file, Firmware.MostBytes);
        if (Firmware.IsForNewBoard(bytes))
        {
            throw new CommandException($"{file.Name} is the full file, which is for a cable. An update takes the one whose name ends in update.bin.");
        }

        return FirmwareStamp.Of(new EspImage(bytes, file.Name).Bytes, file.Name) is { HasProgram: true } stamp
            ? (bytes, stamp)
            : throw new CommandException($"{file.Name} has no program inside, so only a cable can install it. An update takes the file whose name ends in update.bin.");
    }
}
