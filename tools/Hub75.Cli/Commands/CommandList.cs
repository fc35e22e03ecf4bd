using System.CommandLine;

namespace Hub75.Cli.Commands;

internal static class CommandList
{
    public static RootCommand Create() => new("Simulate, check, flash and feed HUB75 LED walls.")
    {
        // With no board
        DemoCommand.Create(),
        SimCommand.Create(),
        new RenderCommand(),
        CheckCommand.Create(),

        // Setting up a wall
        InitCommand.Create(),
        ImportCommand.Create(),
        WiringCommand.Create(),
        FlashCommand.Create(),
        IdentifyCommand.Create(),

        // With a running device
        SendCommand.Create(),
        TextCommand.Create(),
        ContentCommand.Create(),
        DiscoverCommand.Create(),
        StatusCommand.Create(),
        ConfigCommand.Create(),
        BrightnessCommand.Create(),
        PatternCommand.Create(),
        RestartCommand.Create(),
        UpdateCommand.Create(),

        // For whoever builds the firmware
        PackageCommand.Create(),
    };
}
