using System.Collections;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;
using Hub75.Text;

namespace Hub75.NfTests;

internal static class Hosts
{
    /// <summary>192.168.1.10 and .11, which are negative as ints.</summary>
    public const int A = (192 << 24) | (168 << 16) | (1 << 8) | 10;
    public const int B = A + 1;
}

internal abstract class FakePort : IPort
{
    public int Number { get; set; }

    public bool Failed { get; set; }

    public bool Closed { get; private set; }

    public void Close() => Closed = true;
}

internal sealed class FakeListener : FakePort, IListener
{
    private readonly ArrayList _callers = new();

    public FakeConnection Call(int address = Hosts.A)
    {
        var connection = new FakeConnection { Address = address };
        _callers.Add(connection);
        return connection;
    }

    public bool HasPendingConnection() => _callers.Count > 0;

    public IConnection? Accept()
    {
        var connection = (FakeConnection)_callers[0]!;
        _callers.RemoveAt(0);
        connection.Accepted = true;
        return connection;
    }
}

/// <summary>Each write arrives as one read, or as several if the reader has too little room.</summary>
internal sealed class FakeConnection : IConnection
{
    private readonly ArrayList _incoming = new();
    private readonly TextBuilder _sent = new();

    public int Address { get; set; }

    public bool Accepted { get; set; }

    public bool Closed { get; private set; }

    /// <summary>The peer has closed. What it wrote can still be read.</summary>
    public bool HungUp { get; set; }

    /// <summary>How many more bytes the peer will take; negative once it has reset the connection.</summary>
    public int Room { get; set; } = int.MaxValue;

    public byte[] Sent => _sent.ToBytes();

    public string Reply => _sent.ToString();

    public FakeConnection Write(byte[] bytes)
    {
        if (bytes.Length > 0)
        {
            _incoming.Add(bytes);
        }

        return this;
    }

    public FakeConnection Write(string text) => Write(Utf8.Encode(text));

    public bool Expect(int bytes) => _incoming.Count > 0;

    public int Receive(byte[] buffer, int offset, int count)
    {
        if (_incoming.Count == 0)
        {
            return HungUp ? -1 : 0;
        }

        byte[] next = (byte[])_incoming[0]!;
        count = count < next.Length ? count : next.Length;
        System.Array.Copy(next, 0, buffer, offset, count);
        _incoming[0] = Bytes.Slice(next, count, next.Length - count);
        if (count == next.Length)
        {
            _incoming.RemoveAt(0);
        }

        return count;
    }

    public int ReceiveInto(IFrameSink sink, PixelFormat format, int to, int count)
    {
        byte[] bytes = new byte[count];
        count = Receive(bytes, 0, count);
        return count > 0 ? sink.Write(format, to, bytes, 0, count) : count;
    }

    public int Send(byte[] buffer, int offset, int count)
    {
        count = count < Room ? count : Room;
        if (count > 0)
        {
            _sent.Append(buffer, offset, count);
            Room -= count;
        }

        return count;
    }

    public void Close() => Closed = true;
}

internal sealed class Datagram
{
    public byte[] Bytes { get; set; } = new byte[0];

    public int Address { get; set; }

    public int Port { get; set; }
}

internal class FakeDatagramPort : FakePort, IDatagramPort
{
    private readonly ArrayList _incoming = new();

    public ArrayList Sent { get; } = new();

    public ArrayList Groups { get; } = new();

    public int Sender { get; private set; }

    public int SenderPort { get; private set; }

    public Datagram Reply(int index) => (Datagram)Sent[index]!;

    public virtual void Deliver(byte[] packet, int address = Hosts.A, int port = 50000) =>
        _incoming.Add(new Datagram { Bytes = packet, Address = address, Port = port });

    public int Receive(byte[] buffer)
    {
        if (_incoming.Count == 0)
        {
            return -1;
        }

        var next = (Datagram)_incoming[0]!;
        _incoming.RemoveAt(0);
        Sender = next.Address;
        SenderPort = next.Port;
        int count = next.Bytes.Length < buffer.Length ? next.Bytes.Length : buffer.Length;
        if (count > 0)
        {
            System.Array.Copy(next.Bytes, buffer, count);
        }

        return count;
    }

    public void Send(byte[] buffer, int count, int address, int port) =>
        Sent.Add(new Datagram { Bytes = Bytes.Slice(buffer, 0, count), Address = address, Port = port });

    /// <summary>Seven groups, as lwIP has by default beside "all systems".</summary>
    public bool Join(int group) => Groups.Count < 7 && Groups.Add(group) >= 0;

    public void Leave(int group) => Groups.Remove(group);
}
