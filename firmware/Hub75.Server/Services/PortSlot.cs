using System.IO;
using Hub75.Interop;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Services;

/// <summary>A port that the config asks for, and the socket on it while it can be had.</summary>
internal sealed class PortSlot
{
    private const int Off = -1;

    private readonly bool _tcp;
    private int _wanted = Off;
    private int _lastNumber;

    /// <param name="section">The config's section, for messages.</param>
    public PortSlot(string section, bool tcp, Source inlet = Source.None)
    {
        Inlet = inlet;
        Section = section;
        _tcp = tcp;
    }

    public readonly string Section;

    /// <summary>The native reader that takes all that comes to a UDP port, if one does.</summary>
    public readonly Source Inlet;

    public IListener? Listener;

    public IDatagramPort? Datagrams;

    /// <summary>0 while closed.</summary>
    public int Number { get; private set; }

    /// <summary>Why the port is closed, if it should be open.</summary>
    public string? Problem { get; private set; }

    public bool NeedsOpening => _wanted != Off && (Port == null || Port.Failed);

    private IPort? Port => _tcp ? Listener : Datagrams;

    /// <summary>Closes the socket unless it is on the port now wanted, so that another slot may take its number.</summary>
    public void Want(bool enabled, int port)
    {
        int wanted = enabled ? port : Off;
        if (wanted != _wanted)
        {
            Problem = null;
        }

        if (wanted != _wanted && (wanted != Number || Port == null))
        {
            Close();
        }

        _wanted = wanted;
    }

    public void Open(INetwork network, int wakes)
    {
        Close();

        // "Any free port" stays the same one for as long as it can.
        if (_wanted != 0 || _lastNumber == 0 || !TryOpen(network, wakes, _lastNumber))
        {
            TryOpen(network, wakes, _wanted);
        }
    }

    public void Close()
    {
        Port?.Close();
        Listener = null;
        Datagrams = null;
        Number = 0;
    }

    private bool TryOpen(INetwork network, int wakes, int port)
    {
        try
        {
            Listener = _tcp ? network.Listen(port, wakes) : null;
            Datagrams = _tcp ? null : network.OpenDatagrams(port, wakes, Inlet);
            Number = Port!.Number;
            _lastNumber = _wanted == 0 ? Number : _lastNumber;
            Problem = null;
            return true;
        }
        catch (IOException e)
        {
            Problem = Section + ".port: " + (_tcp ? "TCP" : "UDP") + " port " + port.ToString() + " cannot be opened: " + e.Message + ".";
            return false;
        }
    }
}
