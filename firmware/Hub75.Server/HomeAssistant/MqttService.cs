using System.Collections;
using System.IO;
using System.Text;
using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Mqtt;
using Hub75.Protocols.Transport;
using Hub75.Server.Control;
using Hub75.Server.Services;

namespace Hub75.Server.HomeAssistant;

/// <summary>Keeps a connection to the config's broker, for the device's <see cref="Entities"/>.</summary>
internal sealed class MqttService : Service
{
    private const int FirstRetryMs = 1000;
    private const int LongestRetryMs = 16_000;

    // While frames come, the broker is left alone this long after a command, and longer for each byte of one that was of
    // no use, as the time to read it grows with its length.
    private const int RestMs = 400;
    private const int RestMsForByte = 10;

    private readonly Device _device;
    private MqttConfig? _config;
    private MqttSession? _session;
    private Entities? _entities;
    private string? _problem;
    private long _dialAt;
    private long _restsUntil;
    private int _retryMs;
    private bool _hasMore;

    // It calls out, so it never wants a port.
    public MqttService(Device device)
        : base(new PortSlot("mqtt", true))
    {
        _device = device;
    }

    /// <summary>Its bit in the result of the loop's wait.</summary>
    public int Wakes { get; set; }

    public override bool HasTimer => _hasMore;

    public override void WantPort(NetworkConfig config)
    {
    }

    /// <summary>A connection lasts through a new config that names the same broker.</summary>
    public void Follow(MqttConfig? config)
    {
        if (config == null || !config.IsSameAs(_config))
        {
            CloseConnections();
            _problem = null;
        }

        _config = config;
        _entities?.AnnounceAgain();
    }

    public override bool Step(long now)
    {
        _hasMore = false;
        if (_session == null)
        {
            if (_config != null && now >= _dialAt && _device.Services.Address != null)
            {
                Dial(_config, now);
            }

            return false;
        }

        // Frames come first: a backlog then waits for the loop's upkeep, twice a second.
        bool framesCome = _device.Arbiter.Sending(now) != Source.None;
        if (framesCome && now < _restsUntil)
        {
            return false;
        }

        _session.Step(now);
        _hasMore = !framesCome && _session.IsPausing(now);
        if (_session.CanSend && _entities!.NextPacket() is byte[] packet)
        {
            _hasMore = true;
            _problem = null;
            _session.Send(packet);
        }

        if (_session.Failure != null)
        {
            Fail(_session.Failure, now);
        }

        return false;
    }

    public override void CloseConnections()
    {
        HangUp();
        _dialAt = _restsUntil = 0;
        _retryMs = 0;
    }

    public override void ListProblems(ArrayList problems)
    {
        string? problem = _problem
            ?? (_session != null && _session.HasSkipped ? "mqtt: a message of more than " + MqttSession.LargestPacket.ToString() + " bytes was passed over." : _entities?.Problem);
        if (problem != null)
        {
            problems.Add(problem);
        }
    }

    public override void Report(JsonReply status)
    {
        if (_config != null)
        {
            status.Open("mqtt").Flag("connected", _session != null && _session.IsAccepted).Word("topic", "hub75/" + Entities.IdOf(_device)).Close();
        }
    }

    private void Dial(MqttConfig config, long now)
    {
        try
        {
            // First, so that no socket is left open for want of memory.
            var entities = new Entities(_device);
            byte[] hello = entities.Hello(Encoding.UTF8.GetBytes(config.Username), Encoding.UTF8.GetBytes(config.Password));
            if (_device.Network.Dial(config.Host, config.Port, Wakes) is IConnection connection)
            {
                _entities = entities;
                _session = new MqttSession(connection, hello, Take, now);
            }
        }
        catch (IOException e)
        {
            Fail(e.Message, now);
        }
    }

    private void Take(string topic, byte[] payload, long now)
    {
        _entities!.Take(topic, payload, now);
        _restsUntil = now + RestMs + (_entities.Problem == null ? 0 : payload.Length * RestMsForByte);
    }

    private void Fail(string why, long now)
    {
        string problem = "mqtt: the broker " + why + ".";
        if (problem != _problem)
        {
            _device.Platform.Log(problem);
        }

        // A connection that lasted starts the waits anew.
        _retryMs = _retryMs == 0 || now - _dialAt > 2 * LongestRetryMs ? FirstRetryMs : _retryMs < LongestRetryMs ? 2 * _retryMs : _retryMs;
        _dialAt = now + _retryMs;
        _problem = problem;
        HangUp();
    }

    // With no goodbye, so that the broker publishes the will.
    private void HangUp()
    {
        _session?.Close();
        _session = null;
        _entities = null;
    }
}
