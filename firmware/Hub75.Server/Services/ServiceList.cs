using System;
using System.Collections;
using Hub75.Config;
using Hub75.Protocols.Discovery;
using Hub75.Protocols.Http;
using Hub75.Protocols.Streaming;
using Hub75.Protocols.Transport;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

/// <summary>Every service, kept in line with the config and with a network that comes and goes.</summary>
internal sealed class ServiceList
{
    /// <summary>The six ports, the streaming client, those waiting, HTTP, and MQTT. lwIP has 16.</summary>
    public const int MaxSockets = 6 + 1 + StreamReceiver.MaxWaiting + HttpServer.MaxConnections + 1;

    /// <summary>For <see cref="Step"/>: every service.</summary>
    public const int All = -1;

    private const int RetryMs = 5000;

    private readonly ServiceContext _context;
    private readonly int _streamBit;
    private Service[] _services;
    private int _all;
    private bool _offersWled;
    private bool _hasHotspot;
    private int _lastPlace;
    private long _retryAt;

    public ServiceList(ServiceContext context, IHttpHandler routes)
    {
        _context = context;
        var http = new HttpServer(routes);
        Inlets = new Inlets(context);

        // mDNS comes before sACN, which takes every multicast group that is left. Control is last, as a request may change all the others.
        _services = new Service[]
        {
            Inlets.Ddp,
            Inlets.ArtNet,
            Mdns = new MdnsService(context),
            Inlets.Sacn,
            Stream = new StreamService(context, http),
            Control = new ControlService(context, http),
        };
        _all = (1 << _services.Length) - 1;
        _streamBit = 1 << Array.IndexOf(_services, Stream);
    }

    public readonly Inlets Inlets;

    public StreamService Stream { get; }

    public Service Control { get; }

    public Service Mdns { get; }

    public Identity Identity => _context.Identity;

    /// <summary>The last step may have left work that no socket will tell of, so the next should not wait.</summary>
    public bool MayHaveMore;

    /// <summary>A bit for each service that must be stepped even if it has no news.</summary>
    public int WithTimers;

    /// <summary>The address that the ports were opened on, or null while the network is down.</summary>
    public string? Address { get; private set; }

    /// <summary>Adds a service that few devices use, and that has no port. It returns its bit for <see cref="Step"/>.</summary>
    public int Add(Service service)
    {
        var services = new Service[_services.Length + 1];
        Array.Copy(_services, services, _services.Length);
        services[_services.Length] = service;
        _services = services;
        _all = (1 << services.Length) - 1;
        return 1 << (services.Length - 1);
    }

    /// <summary>Moves to a config's TCP ports, before anything else is changed for it.</summary>
    /// <returns>Why one that was open no longer is, or null.</returns>
    public string? MovePorts(NetworkConfig config)
    {
        bool hadStream = Stream.Slot.Number != 0;
        bool hadControl = Control.Slot.Number != 0;
        foreach (Service service in _services)
        {
            service.WantPort(config);
        }

        OpenPorts(true);
        return (hadStream ? Stream.Slot.Problem : null) ?? (hadControl ? Control.Slot.Problem : null);
    }

    /// <summary>Follows a config whose display is running.</summary>
    public void Configure(DeviceConfig config)
    {
        Identity.Name = config.Network.Name;
        Identity.Width = config.Wall.FrameWidth;
        Identity.Height = config.Wall.FrameHeight;
        _offersWled = config.Network.Stream.RedirectBrowsers && config.Network.Mdns.Wled;
        Inlets.Configure(config.Network);
        foreach (Service service in _services)
        {
            service.WantPort(config.Network);
            service.Configure(config);
        }

        OpenPorts(false);
        Describe();
    }

    /// <summary>Follows the network's address, and tries again the ports that are not open.</summary>
    public void Maintain(string? address, long now)
    {
        bool moved = address != Address;
        if (moved)
        {
            _context.Platform.Log(address == null ? "The network is down." : "Address: " + address);
            Close();
            Address = address;
        }

        if (moved || now >= _retryAt)
        {
            _retryAt = now + RetryMs;
            if (OpenPorts(false))
            {
                Describe();
            }
        }
    }

    /// <summary>With a hotspot and no network the TCP ports are open, and no others.</summary>
    public void FollowHotspot(bool isOpen)
    {
        _hasHotspot = isOpen;
        _retryAt = 0;
        if (!isOpen && Address == null)
        {
            Close();
        }
    }

    /// <summary>Steps the services that have news or a timer. True if any did anything.</summary>
    /// <param name="woken">A bit for each service whose sockets have news, by its place in the list.</param>
    public bool Step(int woken, long now)
    {
        bool busy = false;
        int timers = 0;
        int due = (woken | WithTimers) & _all;

        // Frame after frame it is the same one, so the search begins there.
        int place = due == 1 << _lastPlace ? _lastPlace : 0;
        for (due >>= place; due != 0; place++, due >>= 1)
        {
            if ((due & 1) != 0)
            {
                Service service = _services[_lastPlace = place];
                busy |= service.Step(now);
                timers |= service.HasTimer ? 1 << place : 0;
            }
        }

        // A service may have made work for another, as the stream's port does when it hands a browser over.
        MayHaveMore = timers != 0 && busy;
        WithTimers = MayHaveMore && (timers & _streamBit) != 0 ? _all : timers;
        return busy;
    }

    public void ListProblems(ArrayList problems)
    {
        foreach (Service service in _services)
        {
            if (service.Slot.Problem != null)
            {
                problems.Add(service.Slot.Problem);
            }

            service.ListProblems(problems);
        }
    }

    public void Report(JsonReply status)
    {
        foreach (Service service in _services)
        {
            service.Report(status);
        }
    }

    public void CloseConnections()
    {
        foreach (Service service in _services)
        {
            service.CloseConnections();
        }
    }

    public void Close()
    {
        CloseConnections();
        foreach (Service service in _services)
        {
            service.Slot.Close();
        }
    }

    // True if any was opened.
    private bool OpenPorts(bool tcpOnly)
    {
        bool opened = false;
        tcpOnly |= Address == null;
        for (int place = 0; place < _services.Length && (Address != null || _hasHotspot); place++)
        {
            Service service = _services[place];
            if (service.Slot.NeedsOpening && (!tcpOnly || service is not DatagramService))
            {
                opened |= Open(service, 1 << place);
            }
        }

        return opened;
    }

    private bool Open(Service service, int wakes)
    {
        PortSlot slot = service.Slot;
        string? before = slot.Problem;
        slot.Open(_context.Network, wakes);
        if (slot.Problem == null)
        {
            service.OnOpened();
        }
        else if (slot.Problem != before)
        {
            _context.Platform.Log(slot.Problem);
        }

        return slot.Problem == null;
    }

    private void Describe()
    {
        Identity.Address = Address == null ? 0 : Ipv4.Parse(Address);
        Identity.MacAddress = Address == null ? Identity.MacAddress : _context.Platform.MacAddress;
        Identity.StreamPort = Stream.Slot.Number;
        Identity.ControlPort = Control.Slot.Number;
        Identity.DdpPort = Inlets.Ddp.Slot.Number;
        Identity.ServesLedFx = Identity.DdpPort != 0 && _offersWled;
        foreach (Service service in _services)
        {
            service.OnIdentityChanged();
        }

        WithTimers = _all;
    }
}
