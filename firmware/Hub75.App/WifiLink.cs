using System;
using System.Device.Wifi;
using System.Net.NetworkInformation;
using System.Threading;
using Hub75.Interop;

namespace Hub75.App;

/// <summary>
/// Follows the Wi-Fi link on a thread of its own, since looking at it reads flash and joining takes seconds.
/// nanoCLR joins the network in its own store by itself, and again after a loss; this steps in where that gets nowhere.
/// </summary>
internal sealed class WifiLink
{
    // Events tell of changes at once. Looking anyway covers one that was lost.
    private const int LookEveryMs = 20_000;

    // Joining starts over, so it must leave a slow DHCP server time to answer.
    private const int JoinAfterMs = 40_000;

    private const int LongestHostName = 32;
    private const string NoAddress = "0.0.0.0";

    private readonly AutoResetEvent _changed = new(false);
    private WifiAdapter? _adapter;
    private string? _hostName;
    private string? _hostNameSet;
    private long _joinAt;

    /// <summary>Null while the link is down.</summary>
    public string? Address { get; private set; }

    public byte[] MacAddress { get; private set; } = new byte[6];

    /// <summary>The name that routers list the device under, from the next DHCP exchange on.</summary>
    public void SetHostName(string name)
    {
        _hostName = name.Length > LongestHostName ? name.Substring(0, LongestHostName) : name;
        _changed.Set();
    }

    public void Watch()
    {
        NetworkChange.NetworkAddressChanged += (_, _) => _changed.Set();
        NetworkChange.NetworkAvailabilityChanged += (_, _) => _changed.Set();
        _joinAt = Environment.TickCount64 + LookEveryMs;
        new Thread(KeepLooking).Start();
    }

    private static NetworkInterface Station()
    {
        foreach (NetworkInterface candidate in NetworkInterface.GetAllNetworkInterfaces())
        {
            if (candidate.NetworkInterfaceType == NetworkInterfaceType.Wireless80211)
            {
                return candidate;
            }
        }

        throw new NotSupportedException("this nanoCLR image has no Wi-Fi station");
    }

    private static void Join(WifiAdapter adapter)
    {
        Wireless80211Configuration stored = Wireless80211Configuration.GetAllWireless80211Configurations()[0];
        if (string.IsNullOrEmpty(stored.Ssid))
        {
            BoardLog.Write("Wi-Fi: no network is stored. Store one with: hub75 flash --port PORT --wifi NAME");
            return;
        }

        // Automatic leaves the store as it is; Manual would rewrite it with auto-connect off.
        WifiConnectionResult result = adapter.Connect(stored.Ssid, WifiReconnectionKind.Automatic, stored.Password);
        BoardLog.Write("Wi-Fi \"" + stored.Ssid + "\": " + Explain(result.ConnectionStatus) + ".");
    }

    private static string Explain(WifiConnectionStatus status) => status switch
    {
        WifiConnectionStatus.Success => "joined",
        WifiConnectionStatus.InvalidCredential => "the password was refused, or the signal is too weak",
        WifiConnectionStatus.NetworkNotAvailable => "not found; the chip sees only 2.4 GHz networks",
        _ => "no answer",
    };

    // Short of memory even the message may fail, and that must not end the thread.
    private static void Warn(Exception failure)
    {
        try
        {
            BoardLog.Write("Wi-Fi: " + failure.Message);
        }
        catch (OutOfMemoryException)
        {
        }
    }

    private void KeepLooking()
    {
        while (true)
        {
            try
            {
                Look();
            }
            catch (Exception e)
            {
                Warn(e);
            }

            _changed.WaitOne(LookEveryMs, false);
        }
    }

    private void Look()
    {
        NetworkInterface station = Station();
        MacAddress = station.PhysicalAddress;

        // The address outlasts the link by minutes, and a static one for ever.
        string address = NetworkInterface.GetIsNetworkAvailable() ? station.IPv4Address : NoAddress;
        Address = address == NoAddress ? null : address;
        if (Address != null)
        {
            // Power saving holds packets back for 100 ms and more, and comes back on whenever the driver restarts.
            _ = Native.KeepWifiAwake();
            _joinAt = Environment.TickCount64 + JoinAfterMs;
        }

        _adapter ??= WifiAdapter.FindAllAdapters()[0];
        string? hostName = _hostName;
        if (hostName != _hostNameSet)
        {
            _hostNameSet = hostName;
            _adapter.SetDeviceName(hostName);
        }

        if (Address == null && Environment.TickCount64 >= _joinAt)
        {
            Join(_adapter);
            _joinAt = Environment.TickCount64 + JoinAfterMs;
        }
    }
}
