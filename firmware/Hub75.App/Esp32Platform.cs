using System;
using System.Threading;
using Hub75.Boards;
using Hub75.Config;
using Hub75.Interop;
using Hub75.Server;
using Hub75.Storage;
using nanoFramework.Runtime.Native;

namespace Hub75.App;

/// <summary>An ESP32 or ESP32-S3 under nanoCLR. One program serves both.</summary>
internal sealed partial class Esp32Platform : IPlatform, ICalendar
{
    private readonly Blanking _blanking;
    private readonly WifiLink _link;
    private readonly BootButton _button;
    private readonly Chip _chip = (Chip)Native.Chip();

    public Esp32Platform(IFiles files, Blanking blanking, WifiLink link, BootButton button)
    {
        Files = files;
        _blanking = blanking;
        _link = link;
        _button = button;
    }

    public IFiles Files { get; }

    // With the other polarity, a panel that lights while OE is high would be lit whenever it should be dark.
    public string DefaultConfig => "{\"board\":\"" + DefaultBoard + (_blanking.IsActiveHigh ? "\",\"panel\":{\"connector\":\"hub12\"}}" : "\"}");

    public long Milliseconds => Environment.TickCount64;

    // nanoCLR asks a time server by itself, once it has an address.
    public long UtcSeconds => (DateTime.UtcNow.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerSecond;

    // By way of double, since nanoCLR would keep a uint unsigned through a cast to long.
    public long FreeMemory => (long)(double)nanoFramework.Runtime.Native.GC.Run(true);

    public int DisplayUnit => 0;

    // nanoCLR sets the Wi-Fi driver up before Main. This is for the packets in flight, the sockets and open files.
    public int SpareDmaBytes => 33 * 1024;

    public string? Address => _link.Address;

    public byte[] MacAddress => _link.MacAddress;

    public bool LoopbackOnly => false;

    public bool ShowsAddress => true;

    private string DefaultBoard => _chip == Chip.Esp32S3 ? "esp32s3-devkit" : Board.DefaultName;

    public static void Reboot()
    {
        Power.RebootDevice();

        // That only asks nanoCLR to reboot. Should it not, the watchdog will.
        Thread.Sleep(Timeout.Infinite);
    }

    public void Adapt(DeviceConfig config)
    {
        if (config.Chip != _chip)
        {
            throw new DisplayException("The config's board has another chip than this one. Set \"board\" to " + DefaultBoard + " or another board with its chip.");
        }

        _button.YieldTo(config.Pins);
        _blanking.Hold(config.Pins[Array.IndexOf(Board.Signals(), "oe")], config.Panel.OeActiveHigh);
        _button.OpenUnlessAmong(config.Pins);
        _link.Configure(config.Network);
    }

    public void Log(string message) => BoardLog.Write(message);

    public void FeedWatchdog() => Watchdog.Feed();

    public void Restart() => Reboot();
}
