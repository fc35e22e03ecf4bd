using Hub75.Interop;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;
using Hub75.Server;
using Hub75.Server.Sockets;

namespace Hub75.Tests.Server;

/// <summary>Real loopback sockets, counted.</summary>
internal sealed class CountingNetwork(int unit) : INetwork
{
    private readonly SocketNetwork _real = new(unit, loopbackOnly: true);

    public int Open { get; private set; }

    public int MostOpen { get; private set; }

    public IListener Listen(int port, int wakes) => Opened(new Listener(this, _real.Listen(port, wakes)));

    // A UDP port is not counted as closed, which can only make the count too high.
    public IDatagramPort OpenDatagrams(int port, int wakes, Source inlet) => Opened(_real.OpenDatagrams(port, wakes, inlet));

    public IConnection? Dial(string host, int port, int wakes) => _real.Dial(host, port, wakes) is { } connection ? Opened(new Connection(this, connection)) : null;

    public int Wait(int milliseconds, int[] news) => _real.Wait(0, news);

    private T Opened<T>(T socket)
    {
        MostOpen = Math.Max(MostOpen, ++Open);
        return socket;
    }

    private sealed class Listener(CountingNetwork network, IListener real) : IListener
    {
        public int Number => real.Number;

        public bool Failed => real.Failed;

        public bool HasPendingConnection() => real.HasPendingConnection();

        public IConnection? Accept() => real.Accept() is { } connection ? network.Opened(new Connection(network, connection)) : null;

        public void Close()
        {
            network.Open--;
            real.Close();
        }
    }

    private sealed class Connection(CountingNetwork network, IConnection real) : IConnection
    {
        public int Address => real.Address;

        public bool Expect(int bytes) => real.Expect(bytes);

        public int Receive(byte[] buffer, int offset, int count) => real.Receive(buffer, offset, count);

        public int ReceiveInto(IFrameSink sink, PixelFormat format, int to, int count) => real.ReceiveInto(sink, format, to, count);

        public int Send(byte[] buffer, int offset, int count) => real.Send(buffer, offset, count);

        public void Close()
        {
            network.Open--;
            real.Close();
        }
    }
}
