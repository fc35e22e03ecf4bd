using Hub75.Protocols.Transport;

namespace Hub75.Server.Setup;

/// <summary>When the hotspot is open, and with which password: none on a new board, and otherwise the token.</summary>
internal sealed class Hotspot
{
    // What WPA2 takes.
    public const int ShortestPassword = 8;
    public const int LongestPassword = 63;

    private const int LongestOwnName = 27;

    // Whoever has claimed the board can finish without having to join it again.
    private const int ClaimantsMs = 15 * 60_000;

    // A phone drops off when the station takes the hotspot to its router's channel, and must come back for the address.
    private const int LingerMs = 2 * 60_000;
    private const int RetryMs = 10_000;
    private const long Never = long.MaxValue;

    private readonly Device _device;
    private readonly IRadio _radio;
    private readonly Ownership _owner;
    private string? _password;
    private long _opensAt = Never;
    private long _locksAt;
    private long _lingersUntil;

    public Hotspot(Device device, IRadio radio, Ownership owner)
    {
        _device = device;
        _radio = radio;
        _owner = owner;
    }

    public bool IsOpen => _password != null;

    public string Address => _radio.HotspotAddress;

    /// <summary>Keeps it open for a while, though the device has joined a network.</summary>
    public void Linger(long now) => _lingersUntil = now + LingerMs;

    public void Follow(bool isOnline, bool isJoining, long now)
    {
        bool wasOpen = IsOpen;
        if (isOnline)
        {
            _opensAt = Never;
            if (wasOpen)
            {
                Change(now < _lingersUntil ? Password(now) : null, now);
            }
        }
        else if (_opensAt == Never)
        {
            _opensAt = now + (!wasOpen && _radio.HasNetwork ? _radio.PatienceMs : 0);
        }

        if (now >= _opensAt && !isJoining)
        {
            Change(Password(now), now);
        }

        if (wasOpen || IsOpen)
        {
            // It is never cleared: a guest's connection may wait to be accepted until after the hotspot has closed.
            _device.Services.Stream.GuestNetwork = Ipv4.Parse(Address) >> 8;
        }
    }

    // Null where there must be no hotspot, as nobody could be told from the owner.
    private string? Password(long now)
    {
        string token = _device.Config.Network.Control.Token;
        _locksAt = _owner.CanBeClaimed ? now + ClaimantsMs : _locksAt;
        return now < _locksAt ? string.Empty
            : token.Length < ShortestPassword ? null
            : token.Length > LongestPassword ? token.Substring(0, LongestPassword) : token;
    }

    private void Change(string? password, long now)
    {
        if (password == _password)
        {
            return;
        }

        if (password == null)
        {
            _radio.CloseHotspot();
            _locksAt = 0;
            _device.Platform.Log("The hotspot is closed.");
        }
        else if (!TryOpen(password))
        {
            password = null;
            _opensAt = now + RetryMs;
        }

        _password = password;
        _device.Services.FollowHotspot(IsOpen);
    }

    private bool TryOpen(string password)
    {
        string name = _device.Config.Network.Name;
        name = (name.Length > LongestOwnName ? name.Substring(0, LongestOwnName) : name) + "-" + Wire.Read16(_device.Platform.MacAddress, 4).ToString("X4");
        bool opened = _radio.TryOpenHotspot(name, password);
        _device.Platform.Log("The hotspot " + name + (!opened ? " cannot be opened." : password.Length == 0 ? " is open, with no password." : " is open. Its password is the token."));
        return opened;
    }
}
