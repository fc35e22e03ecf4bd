namespace Hub75.Protocols.Discovery;

/// <summary>What the device says about itself to programs that look for it.</summary>
internal sealed class Identity
{
    public const string Product = "Hub75Firmware";
    public const string Version = "1.0.0";

    /// <summary>A DNS label, so it needs no escaping anywhere.</summary>
    public string Name { get; set; } = string.Empty;

    public int Address { get; set; }

    public byte[] MacAddress { get; set; } = new byte[6];

    public int Width { get; set; }

    public int Height { get; set; }

    /// <summary>Here and below: 0 while the port is not open.</summary>
    public int StreamPort { get; set; }

    public int ControlPort { get; set; }

    public int DdpPort { get; set; }

    /// <summary>The stream's port answers HTTP, DDP is on, and the config lets the device be found as a WLED.</summary>
    public bool ServesLedFx { get; set; }

    public string Model => "HUB75 " + Width.ToString() + "x" + Height.ToString();
}
