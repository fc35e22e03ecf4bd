using Hub75.Cli.Flashing.Wire;
using Hub75.Cli.Packaging;
using Hub75.Runtime.Storage;

namespace Hub75.Cli.Flashing;

/// <summary>A config and a network, which the tool stores through the board's nanoCLR. Not a record, whose ToString would print them.</summary>
/// <param name="configChip">The chip that the config is for.</param>
/// <param name="makesNew">The board first forgets its config, its token and its network.</param>
internal sealed class BoardSettings(byte[]? config, ChipFlash? configChip, WifiNetwork? network, bool makesNew = false)
{
    public const string ConfigPath = @"I:\hub75.json";

    // The program counts its short runs in this file, and gives a config up after three. Being stopped here is not one.
    private const string BootRecordPath = @"I:\hub75.boot";

    // The last two bytes of HAL_Configuration_NetworkInterface: DNS servers by DHCP, and the address too.
    private static readonly byte[] UseDhcp = [1, 1];

    public bool HasConfig => config is not null;

    public WifiNetwork? Network => network;

    /// <summary>Completes "Storing ...".</summary>
    public string Subject => makesNew ? "a new board's settings" : network is null ? "the config" : config is null ? "the Wi-Fi settings" : "the config and the Wi-Fi settings";

    /// <summary>May be done again after a failure.</summary>
    public void Store(NanoClr clr)
    {
        if (configChip is not null && ChipFlash.OfTarget(clr.Target()) is var chip && chip != configChip)
        {
            throw new CommandException($"The config is for an {configChip.Name}, and the board is an {chip.Name}. Nothing was stored.");
        }

        clr.StopProgram();
        clr.DeleteFileIfThere(BootRecordPath);
        foreach (string name in makesNew ? ConfigStore.AllNames() : [])
        {
            clr.DeleteFileIfThere($@"I:\{name}");
        }

        if (config is not null)
        {
            clr.WriteFile(ConfigPath, config);
        }

        if (network is not null || makesNew)
        {
            clr.WriteSettings(SettingsKind.Wifi, network?.Block() ?? WifiNetwork.EmptyBlock());
            if (clr.ReadSettings(SettingsKind.Interface) is [.. var rest, _, _] station && !station.AsSpan().EndsWith(UseDhcp))
            {
                clr.WriteSettings(SettingsKind.Interface, [.. rest, .. UseDhcp]);
            }
        }
    }
}
