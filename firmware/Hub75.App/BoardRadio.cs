using System.Net.NetworkInformation;
using System.Text;
using Hub75.Interop;
using Hub75.Server.Setup;

namespace Hub75.App;

/// <summary>The chip's Wi-Fi, through native-interop/ports/radio.h.</summary>
internal sealed class BoardRadio : IRadio
{
    // ESP-IDF's reasons for a link that the board itself has ended.
    private const int AssociationLeft = 8;
    private const int StationLeaving = 36;

    private readonly FlashFiles _files;
    private readonly WifiLink _link;
    private bool _isStored;

    public BoardRadio(FlashFiles files, WifiLink link)
    {
        _files = files;
        _link = link;
        _isStored = StoredNetwork.Read(files) is not { IsEmpty: true };
    }

    // As in native-interop/ports/captive.h.
    public string HotspotAddress => "192.0.2.1";

    // Most routers restart in less, and the log has said why a join fails by then.
    public int PatienceMs => 60_000;

    public bool HasNetwork => _isStored || NetworkInterface.GetIsNetworkAvailable();

    public bool HasGuests => Native.CountGuests() > 0;

    public bool TryOpenHotspot(string name, string password)
    {
        _link.IsSteered = true;
        return Native.OpenHotspot(Encoding.UTF8.GetBytes(name), Encoding.UTF8.GetBytes(password)) >= 0;
    }

    public void CloseHotspot() => _ = Native.CloseHotspot();

    public void Join(byte[] name, byte[] password)
    {
        _link.IsSteered = true;
        _ = Native.TakeWifiFailure();

        // Where the driver refuses, nothing is trying, and WifiLink must be free to see to that.
        _link.IsSteered = Native.JoinNetwork(name, password) >= 0;
    }

    public void Rejoin()
    {
        if (StoredNetwork.Read(_files) is { IsEmpty: false } stored)
        {
            Join(stored.Name, stored.Password);
        }
        else
        {
            _link.IsSteered = !_isStored;
        }
    }

    public void Leave()
    {
        _link.IsSteered = true;
        _ = Native.LeaveNetwork();
    }

    public int TakeFailure() => Native.TakeWifiFailure() is int reason and not (AssociationLeft or StationLeaving) ? reason : 0;

    public void Scan() => _ = Native.ScanNetworks();

    public int NextNetwork(byte[] name, int[] facts) => Native.NextNetwork(name, facts);

    public void Store(byte[] name, byte[] password)
    {
        new StoredNetwork(name, password).Write(_files);
        _isStored = name.Length > 0;
    }
}
