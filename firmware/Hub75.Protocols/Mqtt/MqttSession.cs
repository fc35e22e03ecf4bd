using System;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Mqtt;

internal delegate void MqttHandler(string topic, byte[] payload, long now);

/// <summary>
/// One connection to a broker. nanoFramework's usual client, M2Mqtt, takes four threads and allocates whatever length a
/// broker announces. This one has no thread, one buffer of a fixed size and one packet on its way out.
/// </summary>
internal sealed class MqttSession
{
    public const int KeepAliveSeconds = 30;

    /// <summary>A longer packet is read and passed over.</summary>
    public const int LargestPacket = 1280;

    private const int ConnectMs = 10_000;
    private const int PingMs = KeepAliveSeconds * 1000 / 2;

    // Between two reads, so that a flood takes no more of the loop than a trickle.
    private const int PauseMs = 100;
    private const int LongestTopic = 64;
    private const string Nonsense = "does not speak MQTT 3.1.1";

    private readonly IConnection _connection;
    private readonly MqttHandler _handler;
    private readonly byte[] _incoming = new byte[LargestPacket];
    private int _filled;
    private int _toSkip;
    private byte[]? _outgoing;
    private int _sent;
    private long _readAt;
    private long _pingAt;
    private long _deadline;

    /// <param name="connection">It may still be on its way.</param>
    /// <param name="hello">From <see cref="MqttPacket.Connect"/>.</param>
    public MqttSession(IConnection connection, byte[] hello, MqttHandler handler, long now)
    {
        _connection = connection;
        _outgoing = hello;
        _handler = handler;
        _deadline = now + ConnectMs;
        _pingAt = now + PingMs;
    }

    public bool IsAccepted { get; private set; }

    public bool CanSend => IsAccepted && _outgoing == null && Failure == null;

    /// <summary>Why it is over, to follow "the broker".</summary>
    public string? Failure { get; private set; }

    /// <summary>The last message was too long to be taken.</summary>
    public bool HasSkipped { get; private set; }

    /// <summary>It is not reading yet, so no wait will tell when to step it.</summary>
    public bool IsPausing(long now) => now < _readAt;

    /// <summary>Call it only while <see cref="CanSend"/>.</summary>
    public void Send(byte[] packet)
    {
        _outgoing = packet;
        Write();
    }

    /// <summary>Sends what it can, and takes one packet at most.</summary>
    public void Step(long now)
    {
        if (now >= _pingAt && CanSend)
        {
            _pingAt = now + PingMs;
            _outgoing = MqttPacket.Ping();
        }

        Write();
        if (now >= _readAt && Failure == null && !TakePacket(now))
        {
            Read(now);
        }

        Failure ??= now >= _deadline ? "does not answer" : null;
    }

    public void Close() => _connection.Close();

    private void Lose() => Failure ??= IsAccepted ? "has closed the connection" : "cannot be reached, or has closed the connection";

    private void Write()
    {
        while (_outgoing != null)
        {
            int count = _connection.Send(_outgoing, _sent, _outgoing.Length - _sent);
            if (count < 0)
            {
                Lose();
            }

            if (count <= 0)
            {
                return;
            }

            _sent = (_sent + count) % _outgoing.Length;
            _outgoing = _sent == 0 ? null : _outgoing;
        }
    }

    private void Read(long now)
    {
        int count = _connection.Receive(_incoming, _filled, _incoming.Length - _filled);
        if (count < 0)
        {
            Lose();
        }
        else if (count > 0)
        {
            _readAt = now + PauseMs;
            _filled += count;
            Discard(_toSkip);
            TakePacket(now);
        }
    }

    private void Discard(int count)
    {
        int kept = _filled > count ? _filled - count : 0;
        if (kept > 0 && count > 0)
        {
            Array.Copy(_incoming, count, _incoming, 0, kept);
        }

        _toSkip = count - (_filled - kept);
        _filled = kept;
    }

    // False if the buffer holds no whole one.
    private bool TakePacket(long now)
    {
        int length = 0;
        int at = 1;
        for (bool more = true; more; at++)
        {
            if (at >= _filled || at > 4)
            {
                Failure ??= at > 4 ? Nonsense : null;
                return false;
            }

            length |= (_incoming[at] & 0x7F) << (7 * (at - 1));
            more = _incoming[at] > 0x7F;
        }

        // A message may be retained, but has no QoS above the subscription's.
        int type = _incoming[0] == MqttPacket.Published + 1 ? MqttPacket.Published : _incoming[0];
        bool isExpected = IsAccepted
            ? (type == MqttPacket.Published && length >= 2) || (type == MqttPacket.Subscribed && length == 3) || (type == MqttPacket.Ponged && length == 0)
            : type == MqttPacket.Connected && length == 2;
        bool fits = at + length <= _incoming.Length;
        if (!isExpected || (fits && at + length > _filled))
        {
            Failure ??= isExpected ? null : Nonsense;
            return false;
        }

        _deadline = now + (KeepAliveSeconds * 1500);
        _readAt = now + PauseMs;
        HasSkipped = type == MqttPacket.Published ? !fits : HasSkipped;
        try
        {
            if (fits)
            {
                Take(type, at, length, now);
            }
        }
        finally
        {
            Discard(at + length);
        }

        return true;
    }

    private void Take(int type, int at, int length, long now)
    {
        if (type == MqttPacket.Connected)
        {
            int code = _incoming[at + 1];
            IsAccepted = code == 0;
            Failure = IsAccepted ? null : code is 4 or 5 ? "refuses the user name or the password" : "refuses the connection, with code " + code.ToString();
        }
        else if (type == MqttPacket.Subscribed)
        {
            Failure = _incoming[at + 2] > 2 ? "does not let this user subscribe" : null;
        }
        else if (type == MqttPacket.Published)
        {
            int topic = Wire.Read16(_incoming, at);
            Failure = topic > length - 2 ? Nonsense : null;
            if (Failure == null && topic <= LongestTopic)
            {
                byte[] payload = new byte[length - 2 - topic];
                if (payload.Length > 0)
                {
                    Array.Copy(_incoming, at + 2 + topic, payload, 0, payload.Length);
                }

                _handler(Wire.ReadAscii(_incoming, at + 2, topic), payload, now);
            }
        }
    }
}
