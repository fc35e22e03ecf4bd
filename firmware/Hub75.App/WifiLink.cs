using System;
using System.Device.Wifi;
using System.Net.NetworkInformation;
using System.Threading;
using Hub75.Config;
using Hub75.Interop;
using Hub75.Server.Setup;

namespace Hub75.App;

/// <summary>
/// Follows the Wi-Fi link on a thread of its own, since looking at it reads flash and joining takes seconds.
/// nanoCLR joins the network in its own store by itself, and tries again after each failure; this says why it fails.
/// </summary>
internal sealed class WifiLink
{
    // Events tell of changes at once. Looking anyway covers one that was lost.
    private const int LookEveryMs = 20_000;

    private const int FullPowerDbm = 20;
    private const int LongestHostName = 32;
    private const string NoAddress = "0.0.0.0";

    private readonly AutoResetEvent _changed = new(false);
    private WifiAdapter? _adapter;
    private byte[]? _macAddress;
    private string? _hostName;
    private string? _hostNameSet;
    private int _powerDbm;
    private int _refusedDbm = FullPowerDbm;
    private string? _trouble;
    private long _troubleAt;

    // nanoCLR leaks about 120 bytes for each join that a program asks for, and none for its own.
    private int _joinsLeft = 8;

    /// <summary>Null while the link is down.</summary>
    public string? Address { get; private set; }

    /// <summary>The hotspot's name has it, and may need it before the first look.</summary>
    public byte[] MacAddress
    {
        get
        {
            try
            {
                return _macAddress ??= FindStation().PhysicalAddress;
            }
            catch (Exception e)
            {
                Warn(e);
                return new byte[6];
            }
        }
    }

    /// <summary>Until the link is next up, the device's set-up tells the radio what to join and hears why it fails.</summary>
    public bool IsSteered { get; set; }

    /// <summary>Takes the radio's power, and the name that routers list the device under.</summary>
    public void Configure(NetworkConfig config)
    {
        _hostName = config.Name.Length > LongestHostName ? config.Name.Substring(0, LongestHostName) : config.Name;
        _powerDbm = config.RadioPowerDbm;
        _changed.Set();
    }

    public void Watch()
    {
        NetworkChange.NetworkAddressChanged += (_, _) => _changed.Set();
        NetworkChange.NetworkAvailabilityChanged += (_, _) => _changed.Set();
        ExpectAddress();
        new Thread(KeepLooking).Start();
    }

    private static NetworkInterface FindStation()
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
        for (bool hasNews = true; ; hasNews = _changed.WaitOne(LookEveryMs, false))
        {
            try
            {
                // A whole look takes long enough to lose several frames, so a link that is up and has no news gets a glance.
                if (hasNews || Address == null || !NetworkInterface.GetIsNetworkAvailable())
                {
                    Look();
                }
            }
            catch (Exception e)
            {
                Warn(e);
            }
        }
    }

    private void Look()
    {
        _adapter ??= WifiAdapter.FindAllAdapters()[0];
        GiveHostName(_adapter);
        LimitPower();

        NetworkInterface station = FindStation();

        // The address outlasts the link by minutes, and a static one for ever.
        bool isLinked = NetworkInterface.GetIsNetworkAvailable();
        string address = isLinked ? station.IPv4Address : NoAddress;
        bool hadAddress = Address != null;
        Address = address == NoAddress ? null : address;
        if (Address != null)
        {
            // Power saving holds packets back for 100 ms and more, and comes back on whenever the driver restarts.
            _ = Native.KeepWifiAwake();
            _trouble = null;
            IsSteered = false;
        }
        else if (hadAddress)
        {
            ExpectAddress();
        }
        else if (!IsSteered && Environment.TickCount64 >= _troubleAt)
        {
            Report(FindTrouble(_adapter, isLinked));
            ExpectAddress();
        }
    }

    // nanoCLR began to join before the program ran, so the first lease may be under its name. A later name waits for
    // the next lease, as a new one would cut off whoever sent the config.
    private void GiveHostName(WifiAdapter adapter)
    {
        string? hostName = _hostName;
        if (hostName == _hostNameSet)
        {
            return;
        }

        bool isFirst = _hostNameSet == null;
        _hostNameSet = hostName;
        adapter.SetDeviceName(hostName);
        if (isFirst && NetworkInterface.GetIsNetworkAvailable())
        {
            _ = Native.RenewLease();
        }
    }

    // At each look, as the driver forgets it when it restarts.
    private void LimitPower()
    {
        int dbm = _powerDbm;
        if (Native.LimitRadioPower(dbm) < 0 && dbm != _refusedDbm)
        {
            _refusedDbm = dbm;
            BoardLog.Write("Wi-Fi: the radio did not take radio.powerDbm.");
        }
    }

    private void ExpectAddress()
    {
        _ = Native.TakeWifiFailure();
        _troubleAt = Environment.TickCount64 + LookEveryMs;
    }

    private string FindTrouble(WifiAdapter adapter, bool isLinked)
    {
        Wireless80211Configuration stored = Wireless80211Configuration.GetAllWireless80211Configurations()[0];
        if (string.IsNullOrEmpty(stored.Ssid))
        {
            return "Wi-Fi: no network is stored. Store one with: hub75 flash --port PORT --wifi NAME";
        }

        string network = "Wi-Fi \"" + stored.Ssid + "\": ";
        int failure = Native.TakeWifiFailure();
        if (failure > 0 || isLinked)
        {
            return network + Station.Explain(failure) + ".";
        }

        // No link and no failure: nanoCLR is not trying, as when the store has auto-connect off. One join sets it going.
        // Automatic leaves the store as it is; Manual would rewrite it.
        if (_joinsLeft == 0)
        {
            return network + "the radio does not answer. Restart the board.";
        }

        _joinsLeft--;
        _ = adapter.Connect(stored.Ssid, WifiReconnectionKind.Automatic, stored.Password);
        return network + "nanoCLR was not joining, and has been told to.";
    }

    private void Report(string trouble)
    {
        if (trouble != _trouble)
        {
            _trouble = trouble;
            BoardLog.Write(trouble);
        }
    }
}
