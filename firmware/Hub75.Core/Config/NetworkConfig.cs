namespace Hub75.Config;

/// <summary>The top-level keys and sections of hub75.json that concern the network.</summary>
public sealed class NetworkConfig
{
    /// <summary>"name": what the device is called in discovery; a DNS label.</summary>
    public string Name { get; set; } = "hub75";

    public StreamConfig Stream { get; set; } = new();

    public ControlConfig Control { get; set; } = new();

    public DdpConfig Ddp { get; set; } = new();

    /// <summary>The "artnet" section.</summary>
    public UniverseConfig ArtNet { get; set; } = new() { Port = 6454, FirstUniverse = 0 };

    /// <summary>The "sacn" section.</summary>
    public UniverseConfig Sacn { get; set; } = new() { Port = 5568, FirstUniverse = 1 };

    public MdnsConfig Mdns { get; set; } = new();

    public InputsConfig Inputs { get; set; } = new();

    /// <summary>"radio.powerDbm": the most that Wi-Fi transmits with.</summary>
    public int RadioPowerDbm { get; set; } = 20;
}

/// <summary>The "stream" section: frames over TCP. In every section, port 0 takes any free port.</summary>
public sealed class StreamConfig
{
    public int Port { get; set; } = 80;

    /// <summary>"rgb12" or "rgb24".</summary>
    public PixelFormat Format { get; set; } = PixelFormat.Rgb12;

    /// <summary>Answer HTTP requests that arrive on the stream's port, rather than take them for pixels.</summary>
    public bool RedirectBrowsers { get; set; } = true;
}

/// <summary>The "control" section: the HTTP API and its page.</summary>
public sealed class ControlConfig
{
    public int Port { get; set; } = 8080;

    /// <summary>Empty while none is set. Never part of a message or a reply.</summary>
    public string Token { get; set; } = string.Empty;

    /// <summary>Whether new firmware is taken over the network.</summary>
    public bool Updates { get; set; } = true;
}

/// <summary>The "ddp" section.</summary>
public sealed class DdpConfig
{
    public bool Enabled { get; set; } = true;

    public int Port { get; set; } = 4048;

    /// <summary>The sender's channel for the first pixel's red, counted from 1.</summary>
    public int StartChannel { get; set; } = 1;
}

/// <summary>The "artnet" or "sacn" section.</summary>
public sealed class UniverseConfig
{
    public bool Enabled { get; set; }

    public int Port { get; set; }

    public int FirstUniverse { get; set; }

    /// <summary>Channels used in each universe: 3 to 512.</summary>
    public int Channels { get; set; } = 510;

    /// <summary>sACN only: the universe whose multicast syncs to listen for, where the sender's data does not name it. 0 for none.</summary>
    public int SyncUniverse { get; set; }
}

/// <summary>The "mdns" section.</summary>
public sealed class MdnsConfig
{
    public bool Enabled { get; set; } = true;

    public int Port { get; set; } = 5353;

    /// <summary>Offer the service _wled._tcp too, by which LedFx finds the device.</summary>
    public bool Wled { get; set; } = true;
}

/// <summary>The "inputs" section: rules for every source of frames.</summary>
public sealed class InputsConfig
{
    /// <summary>"allow": dotted IPv4 addresses that may send. Empty allows all.</summary>
    public string[] Allow { get; set; } = new string[0];

    /// <summary>"whenIdle": "hold", "blank", "test" or "playlist".</summary>
    public IdleAction WhenIdle { get; set; } = IdleAction.Hold;

    /// <summary>Seconds without a frame before <see cref="WhenIdle"/> applies.</summary>
    public int IdleSeconds { get; set; } = 5;
}

/// <summary>What the wall does when frames stop coming.</summary>
public enum IdleAction
{
    Hold,
    Blank,
    Test,
    Playlist,
}
