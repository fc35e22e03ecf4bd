using System.Collections;
using Hub75.Config;
using Hub75.Protocols.Discovery;
using Hub75.Protocols.Http;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Lighting;
using Hub75.Protocols.Streaming;
using Hub75.Protocols.Transport;

namespace Hub75.Server;

/// <summary>Every port and the protocol on it, kept in line with the config and with a network that comes and goes.</summary>
internal sealed class Services
{
    /// <summary>The six ports, the streaming client, those waiting, and HTTP. lwIP has 16.</summary>
    public const int MaxSockets = 6 + 1 + StreamReceiver.MaxWaiting + HttpServer.MaxConnections;

    private const int RetryMs = 5000;

    private readonly byte[] _buffer = new byte[DatagramReceiver.BufferBytes];
    private readonly IPlatform _platform;
    private readonly INetwork _network;
    private readonly Arbiter _arbiter;
    private readonly StreamReceiver _stream;
    private readonly HttpServer _http;
    private readonly PortSlot[] _slots;
    private NetworkConfig _config = new();
    private DdpReceiver? _ddp;
    private ArtNetReceiver? _artNet;
    private SacnReceiver? _sacn;
    private MdnsResponder? _mdns;
    private string? _groupProblem;
    private long _retryAt;

    public Services(IPlatform platform, INetwork network, Arbiter arbiter, IHttpHandler routes)
    {
        _platform = platform;
        _network = network;
        _arbiter = arbiter;
        _stream = new StreamReceiver(arbiter);
        _http = new HttpServer(routes);

        // mDNS before sACN, which takes every multicast group that is left.
        _slots = new[] { Stream, Control, Ddp, Mdns, ArtNet, Sacn };
    }

    public PortSlot Stream { get; } = new("stream", true);

    public PortSlot Control { get; } = new("control", true);

    public PortSlot Ddp { get; } = new("ddp", false);

    public PortSlot ArtNet { get; } = new("artnet", false);

    public PortSlot Sacn { get; } = new("sacn", false);

    public PortSlot Mdns { get; } = new("mdns", false);

    public Identity Identity { get; } = new();

    /// <summary>The address that the ports were opened on, or null while the network is down.</summary>
    public string? Address { get; private set; }

    public void Configure(NetworkConfig config, int width, int height)
    {
        bool sameFrames = width == Identity.Width && height == Identity.Height && config.Stream.Format == _config.Stream.Format;
        _config = config;
        Identity.Name = config.Name;
        Identity.Width = width;
        Identity.Height = height;
        _arbiter.Allow(config.Inputs.Allow);
        _stream.Configure(config.Stream.Format, sameFrames, config.Stream.RedirectBrowsers ? _http : null);
        if (_arbiter.Owner != Source.Tcp)
        {
            _arbiter.Release(_arbiter.Owner);
        }

        // Closing is how a socket leaves the groups of the old universes.
        if (!_platform.LoopbackOnly)
        {
            Sacn.Close();
        }

        Stream.Want(true, config.Stream.Port);
        Control.Want(true, config.Control.Port);
        Ddp.Want(config.Ddp.Enabled, config.Ddp.Port);
        ArtNet.Want(config.ArtNet.Enabled, config.ArtNet.Port);
        Sacn.Want(config.Sacn.Enabled, config.Sacn.Port);
        Mdns.Want(config.Mdns.Enabled, config.Mdns.Port);
        _groupProblem = null;
        _ddp = config.Ddp.Enabled ? new DdpReceiver(_arbiter, Identity, config.Ddp.StartChannel) : null;
        _artNet = config.ArtNet.Enabled ? new ArtNetReceiver(_arbiter, Identity, config.ArtNet) : null;
        _sacn = config.Sacn.Enabled ? new SacnReceiver(_arbiter, config.Sacn) : null;
        OpenPorts();
        Describe();
    }

    /// <summary>Follows the network's address, and tries again the ports that are not open.</summary>
    public void Maintain(string? address, long now)
    {
        bool moved = address != Address;
        if (moved)
        {
            _platform.Log(address == null ? "The network is down." : "Address: " + address);
            Close();
            Address = address;
        }

        if (moved || now >= _retryAt)
        {
            _retryAt = now + RetryMs;
            if (OpenPorts())
            {
                Describe();
            }
        }
    }

    /// <summary>Does what can be done without waiting. True if anything was.</summary>
    public bool Step(long now)
    {
        bool busy = _stream.Step(Stream.Listener, now);
        busy |= Step(_ddp, Ddp, now);
        busy |= Step(_artNet, ArtNet, now);
        busy |= Step(_sacn, Sacn, now);
        busy |= Step(_mdns, Mdns, now);

        // Last, as a request may change all of the above.
        return _http.Step(Control.Listener, _buffer, now) || busy;
    }

    public void ListProblems(ArrayList problems)
    {
        foreach (PortSlot slot in _slots)
        {
            if (slot.Problem != null)
            {
                problems.Add(slot.Problem);
            }
        }

        if (_groupProblem != null)
        {
            problems.Add(_groupProblem);
        }
    }

    public void CloseConnections()
    {
        _stream.CloseAll();
        _http.CloseAll();
        _arbiter.Release(_arbiter.Owner);
    }

    public void Close()
    {
        CloseConnections();
        foreach (PortSlot slot in _slots)
        {
            slot.Close();
        }
    }

    private bool Step(DatagramReceiver? receiver, PortSlot slot, long now) =>
        receiver != null && slot.Datagrams != null && receiver.Step(slot.Datagrams, _buffer, now);

    // True if any was opened.
    private bool OpenPorts()
    {
        bool opened = false;
        foreach (PortSlot slot in _slots)
        {
            if (Address != null && slot.NeedsOpening)
            {
                opened |= Open(slot);
            }
        }

        return opened;
    }

    private bool Open(PortSlot slot)
    {
        string? before = slot.Problem;
        slot.Open(_network);
        if (slot.Problem != null && slot.Problem != before)
        {
            _platform.Log(slot.Problem);
        }

        if (slot == Mdns && slot.Datagrams != null && !_platform.LoopbackOnly)
        {
            slot.Datagrams.Join(MdnsResponder.Group);
        }

        if (slot == Sacn && slot.Datagrams != null && !_platform.LoopbackOnly)
        {
            JoinUniverses(slot.Datagrams);
        }

        return slot.Problem == null;
    }

    private void JoinUniverses(IDatagramPort port)
    {
        int count = UniverseAssembler.CountFor(_arbiter.Sink.PixelCount, _config.Sacn.Channels);
        int joined = 0;
        while (joined < count && port.Join(SacnReceiver.GroupOf(_config.Sacn.FirstUniverse + joined)))
        {
            joined++;
        }

        _groupProblem = joined == count ? null
            : "sacn: only " + joined.ToString() + " of " + count.ToString() + " universes can be received by multicast. Set the sender to unicast.";
    }

    private void Describe()
    {
        Identity.Address = Address == null ? 0 : Ipv4.Parse(Address);
        Identity.MacAddress = Address == null ? Identity.MacAddress : _platform.MacAddress;
        Identity.StreamPort = Stream.Number;
        Identity.ControlPort = Control.Number;
        Identity.DdpPort = Ddp.Number;
        Identity.ServesLedFx = Ddp.Number != 0 && _config.Stream.RedirectBrowsers;
        _mdns = Mdns.Number != 0 ? new MdnsResponder(Identity, !_platform.LoopbackOnly) : null;
    }
}
