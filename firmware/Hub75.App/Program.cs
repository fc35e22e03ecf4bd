using System;
using System.Threading;
using Hub75.Interop;
using Hub75.Server;
using Hub75.Server.Setup;

namespace Hub75.App;

public static class Program
{
    // Time to read the message, and for nanoff to get a word in, should every boot fail.
    private const int PauseAfterFailureMs = 10_000;

    public static void Main()
    {
        // An exception ends only its own thread, and a program that has ended waits for a debugger for ever.
        try
        {
            Start().Run();
        }
        catch (Exception e)
        {
            BoardLog.Write("Restarting after a failure: " + e.Message + " (" + e.GetType().Name + ")");
        }

        Thread.Sleep(PauseAfterFailureMs);
        Esp32Platform.Reboot();
    }

    private static Device Start()
    {
        Watchdog.Feed();
        var files = new FlashFiles();
        var blanking = new Blanking(files);
        var reason = (ResetReason)Native.ResetReason();
        blanking.HoldRememberedPin(reason is ResetReason.PowerOn or ResetReason.BrownOut);
        BoardLog.WriteResetReason(reason);

        var link = new WifiLink();
        var button = new BootButton();
        var device = new Device(new Esp32Platform(files, blanking, link, button));
        device.Setup = new WallSetup(device, new BoardRadio(files, link), button);
        if (reason == ResetReason.PowerOn)
        {
            device.ForgetFailedBoots();
        }

        device.Start();
        BoardLog.WriteNativeMemory();

        link.Watch();
        return device;
    }
}
