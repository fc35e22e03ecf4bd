using Hub75.Interop;
using Hub75.Protocols.Inputs;

namespace Hub75.Protocols.Transport;

/// <summary>All that the protocols know of sockets. Only <see cref="Wait"/> blocks.</summary>
internal interface INetwork
{
    /// <summary>Listens for TCP connections; port 0 takes any free one.</summary>
    /// <exception cref="System.IO.IOException">The port cannot be had.</exception>
    /// <param name="wakes">What <see cref="Wait"/> returns for this socket and its connections.</param>
    IListener Listen(int port, int wakes);

    /// <summary>Opens a UDP port; 0 takes any free one.</summary>
    /// <exception cref="System.IO.IOException">The port cannot be had.</exception>
    /// <param name="inlet">The native reader that takes all that comes, or none for a port that C# reads.</param>
    IDatagramPort OpenDatagrams(int port, int wakes, Source inlet);

    /// <summary>Starts a TCP connection, which takes no bytes until it is made. Null while the name is being looked up: ask again.</summary>
    /// <exception cref="System.IO.IOException">It cannot be tried. The message says why, to follow the host's name.</exception>
    IConnection? Dial(string host, int port, int wakes);

    /// <summary>Rests until a socket needs attention or the native readers have news, or for this long.</summary>
    /// <param name="news">Becomes a <see cref="NewsRecord"/>.</param>
    /// <returns>The sum of the "wakes" of the sockets that have news.</returns>
    int Wait(int milliseconds, int[] news);
}

internal interface IPort
{
    int Number { get; }

    /// <summary>The port has stopped working, as all do when the network goes down, and must be opened again.</summary>
    bool Failed { get; }

    void Close();
}

internal interface IListener : IPort
{
    bool HasPendingConnection();

    /// <summary>The caller, or null if it has already gone.</summary>
    IConnection? Accept();
}

internal interface IConnection
{
    /// <summary>The peer's address, as <see cref="Ipv4"/> holds it.</summary>
    int Address { get; }

    /// <summary>The next read is best put off until this many bytes have come, so long as they keep coming.</summary>
    /// <returns>Whether there are bytes to read even now, which no wait will tell of.</returns>
    bool Expect(int bytes);

    /// <summary>The bytes read: 0 if none have come, negative once none ever will.</summary>
    int Receive(byte[] buffer, int offset, int count);

    /// <summary>As <see cref="Receive"/>, straight into the senders' frame. It is also negative if another sender has taken that.</summary>
    int ReceiveInto(IFrameSink sink, PixelFormat format, int to, int count);

    /// <summary>The bytes taken: 0 if there is no room now, negative if the peer has gone.</summary>
    int Send(byte[] buffer, int offset, int count);

    void Close();
}

internal interface IDatagramPort : IPort
{
    /// <summary>The address that the last datagram came from.</summary>
    int Sender { get; }

    int SenderPort { get; }

    /// <summary>The length of the next datagram, cut to the buffer's, or negative if none has come.</summary>
    int Receive(byte[] buffer);

    /// <summary>Sends a datagram, or loses it as the network may.</summary>
    void Send(byte[] buffer, int count, int address, int port);

    /// <summary>Joins a multicast group. False if the device does no multicast or has no room for another group.</summary>
    bool Join(int group);

    void Leave(int group);
}
