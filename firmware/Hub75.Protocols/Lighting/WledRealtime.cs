using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Lighting;

/// <summary>
/// WLED's realtime packets DRGB and DNRGB, which HyperHDR sends to any device that it finds as a WLED. No DDP packet begins
/// as they do, so they share its port. They name no length, so no <see cref="PacketRule"/> can cover them.
/// </summary>
internal sealed class WledRealtime
{
    private const int Drgb = 2;
    private const int Dnrgb = 4;
    private const int FirstPixelAt = 2;
    private const int FullPacketBytes = 489 * 3;
    private const int Broken = -1;

    private readonly Arbiter _arbiter;

    // The byte that the frame under way goes on at; 0 between frames.
    private int _next;
    private int _usualEnd;
    private int _ownerEpoch;

    public WledRealtime(Arbiter arbiter)
    {
        _arbiter = arbiter;
    }

    public static bool Recognises(byte[] packet, int length) =>
        packet[0] is Drgb or Dnrgb && length > HeaderBytes(packet) && length < DatagramReceiver.BufferBytes && (length - HeaderBytes(packet)) % 3 == 0;

    /// <summary>Takes a packet from the display's owner. A frame ends at the display's end, with a short packet, or when the next begins.</summary>
    public void Put(byte[] packet, int length, long now)
    {
        int from = HeaderBytes(packet);
        int to = packet[0] == Drgb ? 0 : Wire.Read16(packet, FirstPixelAt) * 3;
        int count = length - from;
        int room = (_arbiter.Sink.PixelCount * 3) - to;
        if (room <= 0)
        {
            _arbiter.Drops.Count(Drop.OutOfRange);
            return;
        }

        _next = _ownerEpoch == _arbiter.OwnerEpoch ? _next : 0;
        _ownerEpoch = _arbiter.OwnerEpoch;
        if (to == 0 && _next != 0)
        {
            End(_next == _usualEnd, now);
        }

        _arbiter.Sink.BeginWrite(PixelFormat.Rgb24);
        _arbiter.Sink.Write(to, packet, from, count < room ? count : room);
        _next = to == _next ? to + count : Broken;
        if (count >= room || count != FullPacketBytes || packet[0] == Drgb)
        {
            End(_next != Broken, now);
        }
    }

    private static int HeaderBytes(byte[] packet) => packet[0] == Drgb ? FirstPixelAt : FirstPixelAt + 2;

    // A sender whose last packet is full shows it only by stopping at the same place twice.
    private void End(bool isWhole, long now)
    {
        _usualEnd = _next == Broken ? 0 : _next;
        _next = 0;
        if (isWhole)
        {
            _arbiter.Show(now);
        }
        else
        {
            _arbiter.Drops.Count(Drop.Incomplete);
        }
    }
}
