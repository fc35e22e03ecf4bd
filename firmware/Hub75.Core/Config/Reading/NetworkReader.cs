using Hub75.Geometry;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads "name" and the sections about the network.</summary>
internal static class NetworkReader
{
    private const string Port = "port";
    private const string Enabled = "enabled";
    private const int LastPort = 65535;
    private const int LongestDnsLabel = 63;

    public static void Read(Section root, DeviceConfig config)
    {
        NetworkConfig network = config.Network;
        ReadName(root, network);
        network.RadioPowerDbm = root.Open("radio").Integer("powerDbm", 2, 20, network.RadioPowerDbm);

        Section stream = root.Open("stream");
        network.Stream.Port = ReadPort(stream, network.Stream.Port);
        network.Stream.Format = stream.Choice("format", new[] { "rgb12", "rgb24" }) == 0 ? PixelFormat.Rgb12 : PixelFormat.Rgb24;
        network.Stream.RedirectBrowsers = stream.Boolean("redirectBrowsers", network.Stream.RedirectBrowsers);

        Section control = root.Open("control");
        network.Control.Port = ReadPort(control, network.Control.Port);
        ReadToken(control, network.Control);
        network.Control.Updates = control.Boolean("updates", network.Control.Updates);

        Section ddp = root.Open("ddp");
        network.Ddp.Enabled = ddp.Boolean(Enabled, network.Ddp.Enabled);
        network.Ddp.Port = ReadPort(ddp, network.Ddp.Port);
        network.Ddp.StartChannel = ddp.Integer("startChannel", 1, 1_000_000_000, network.Ddp.StartChannel);

        Section artNet = ReadUniverses(root.Open("artnet"), network.ArtNet, 0, 32767, config.Wall);
        Section sacn = ReadUniverses(root.Open("sacn"), network.Sacn, 1, 63999, config.Wall);
        network.Sacn.SyncUniverse = sacn.Integer("syncUniverse", 0, 63999, 0);

        Section mdns = root.Open("mdns");
        network.Mdns.Enabled = mdns.Boolean(Enabled, network.Mdns.Enabled);
        network.Mdns.Port = ReadPort(mdns, network.Mdns.Port);
        network.Mdns.Wled = mdns.Boolean("wled", network.Mdns.Wled);

        ReadInputs(root.Open("inputs"), network.Inputs);
        ReportSharedPorts("TCP", new[] { stream, control }, new[] { network.Stream.Port, network.Control.Port });
        ReportSharedPorts("UDP", new[] { ddp, artNet, sacn, mdns }, new[]
        {
            network.Ddp.Enabled ? network.Ddp.Port : 0,
            network.ArtNet.Enabled ? network.ArtNet.Port : 0,
            network.Sacn.Enabled ? network.Sacn.Port : 0,
            network.Mdns.Enabled ? network.Mdns.Port : 0,
        });
    }

    private static int ReadPort(Section section, int fallback) => section.Integer(Port, 0, LastPort, fallback);

    private static void ReadName(Section root, NetworkConfig network)
    {
        if (root.Find("name") is not JsonItem value)
        {
            return;
        }

        string name = network.Name = value.Text.Trim();
        bool isLabel = value.Kind is JsonKind.Text or JsonKind.Number && name.Length is > 0 and <= LongestDnsLabel && name.Trim('-') == name;
        foreach (char letter in name.ToCharArray())
        {
            isLabel &= letter is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '-';
        }

        if (!isLabel)
        {
            root.Refuse("name", "1 to " + LongestDnsLabel + " letters a-z, digits and inner hyphens, as in a host name");
        }
    }

    private static void ReadToken(Section section, ControlConfig control)
    {
        if (section.Find("token") is not JsonItem value)
        {
            return;
        }

        // It travels in an HTTP header, which drops the spaces around a value.
        string token = control.Token = value.Text.Trim(' ');
        bool fitsHeader = value.Kind is JsonKind.Text or JsonKind.Number && token.Length <= ConfigLimits.TokenLength;
        foreach (char letter in token.ToCharArray())
        {
            fitsHeader &= letter is >= ' ' and <= '~';
        }

        if (!fitsHeader)
        {
            section.Error("token", "this value (not shown) is not allowed; use up to " + ConfigLimits.TokenLength + " printable ASCII characters in double quotes");
        }
    }

    private static Section ReadUniverses(Section section, UniverseConfig universes, int first, int last, Wall wall)
    {
        universes.Enabled = section.Boolean(Enabled, universes.Enabled);
        universes.Port = ReadPort(section, universes.Port);
        universes.FirstUniverse = section.Integer("firstUniverse", first, last, universes.FirstUniverse);
        universes.Channels = section.Integer("channels", 3, 512, universes.Channels);
        int needed = ((wall.Width * wall.Height * 3) + universes.Channels - 1) / universes.Channels;
        int highestFirst = last + 1 - needed;
        if (universes.Enabled && universes.FirstUniverse > highestFirst)
        {
            section.Warn(highestFirst < first ? "channels" : "firstUniverse", "the wall takes " + needed + " universes and the protocol's last is " + last
                + ", so part of it would stay dark; " + (highestFirst < first ? "use more channels, or DDP" : "use " + highestFirst + " or less"));
        }

        return section;
    }

    private static void ReadInputs(Section section, InputsConfig inputs)
    {
        const string Example = "such as \"192.168.1.20\"";
        inputs.WhenIdle = (IdleAction)section.Choice("whenIdle", new[] { "hold", "blank", "test", "playlist" });
        inputs.IdleSeconds = section.Integer("idleSeconds", 1, 86_400, inputs.IdleSeconds);
        if (section.List("allow", 0, ConfigLimits.AllowedAddresses, "IPv4 addresses " + Example) is not JsonItem list)
        {
            return;
        }

        inputs.Allow = new string[list.Count];
        int i = 0;
        for (JsonItem? member = list.First; member != null; member = member.Next, i++)
        {
            inputs.Allow[i] = member.Text.Trim();
            if (!IsAddress(inputs.Allow[i]))
            {
                section.Error(member, "allow[" + i + "]", Section.Show(member) + " is not allowed; use one IPv4 address with no leading zeros, " + Example);
            }
        }
    }

    /// <summary>Leading zeros are refused, since some programs read them as octal.</summary>
    private static bool IsAddress(string text)
    {
        string[] parts = text.Split('.');
        bool isAddress = parts.Length == 4;
        foreach (string part in parts)
        {
            int number = Numbers.ParseDigits(part);
            isAddress &= number is >= 0 and <= 255 && number.ToString() == part;
        }

        return isAddress;
    }

    private static void ReportSharedPorts(string protocol, Section[] sections, int[] ports)
    {
        for (int i = 1; i < ports.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (ports[i] != 0 && ports[i] == ports[j])
                {
                    bool blameLater = sections[i].Has(Port);
                    sections[blameLater ? i : j].Error(
                        Port, ports[i] + " is also " + sections[blameLater ? j : i].PathOf(Port) + "; give each " + protocol + " service its own port");
                }
            }
        }
    }
}
