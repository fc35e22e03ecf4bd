using System;
using Hub75.Protocols.Discovery;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Lighting;

/// <summary>
/// The Distributed Display Protocol. Sequence numbers are ignored: LedFx and HyperHDR give every packet of a frame the same one.
/// </summary>
internal sealed class DdpReceiver : DatagramReceiver
{
    public const int GapMs = 100;
    public const int PushTimeoutMs = 4000;

    private const int HeaderBytes = 10;
    private const int TimecodeBytes = 4;
    private const int TypeAt = 2;
    private const int IdAt = 3;
    private const int OffsetAt = 4;
    private const int LengthAt = 8;

    private const int VersionMask = 0xC0;
    private const int Version1 = 0x40;
    private const int Timecode = 0x10;
    private const int Storage = 0x08;
    private const int Reply = 0x04;
    private const int Query = 0x02;
    private const int Push = 0x01;

    private const int DisplayId = 1;
    private const int StatusId = 251;
    private const int EveryId = 255;

    private const int Rgb565LittleEndian = 0x62;

    private readonly Arbiter _arbiter;
    private readonly Identity _identity;
    private readonly int _firstByte;
    private int _ownerEpoch = -1;
    private bool _written;
    private bool _pending;
    private long _pendingSince;
    private long _heardAt;
    private int _lastOffset;
    private bool _pushes;
    private int _pusher;

    public DdpReceiver(Arbiter arbiter, Identity identity, int startChannel)
    {
        _arbiter = arbiter;
        _identity = identity;
        _firstByte = startChannel - 1;
    }

    protected override void Handle(IDatagramPort port, byte[] packet, int length, long now)
    {
        if (!_arbiter.Admits(port.Sender))
        {
            return;
        }

        int flags = packet[0];
        int id = packet[IdAt];
        if (length < HeaderBytes || (flags & VersionMask) != Version1)
        {
            _arbiter.Drops.Count(Drop.Malformed);
        }
        else if ((flags & (Query | Reply)) == Query)
        {
            Answer(port, id);
        }
        else if ((flags & (Reply | Storage)) != 0 || (id > DisplayId && id != EveryId))
        {
            _arbiter.Drops.Count(Drop.Unsupported);
        }
        else if (TakeData(port.Sender, packet, length, now) && (flags & Push) != 0)
        {
            TakePush(port.Sender, now);
        }
    }

    protected override void Quiet(IDatagramPort port, long now)
    {
        if (_pending && _ownerEpoch == _arbiter.OwnerEpoch && now - _heardAt >= GapMs && !AwaitsPush(now))
        {
            Show(_heardAt);
        }
    }

    // 0x00 is from xLights and FPP, 0x01 from older LedFx and Hyperion, 0x8B from newer Hyperion. By the specification
    // 0x0A has 4-bit channels, but its only known sender, an older WLED, meant 8.
    private static bool IsRgb24(int type) => (type & 0x7F) is 0x00 or 0x01 or 0x0A or 0x0B;

    // False if the packet is refused whole. One that misses the display is not: its push still counts.
    private bool TakeData(int sender, byte[] packet, int length, long now)
    {
        int count = Wire.Read16(packet, LengthAt);
        if (count == 0)
        {
            return true;
        }

        int from = (packet[0] & Timecode) == 0 ? HeaderBytes : HeaderBytes + TimecodeBytes;
        int type = packet[TypeAt];
        if (from + count > length || (type != Rgb565LittleEndian && !IsRgb24(type)))
        {
            _arbiter.Drops.Count(from + count > length ? Drop.Malformed : Drop.Unsupported);
            return false;
        }

        PixelFormat format = type == Rgb565LittleEndian ? PixelFormat.Rgb565 : PixelFormat.Rgb24;
        int frameBytes = Pixels.ByteCount(format, _arbiter.Sink.PixelCount);
        int offset = Wire.Read32(packet, OffsetAt);
        int to = offset - _firstByte;
        if (offset < 0 || to >= frameBytes || to + count <= 0)
        {
            _arbiter.Drops.Count(Drop.OutOfRange);
            return true;
        }

        if (!_arbiter.Claim(Source.Ddp, sender, now))
        {
            return false;
        }

        BeginPacket(offset, now);
        byte[]? frame = _arbiter.Edit(format);
        if (frame == null)
        {
            return false;
        }

        int skip = to < 0 ? -to : 0;
        int end = to + count < frameBytes ? count : frameBytes - to;
        Array.Copy(packet, from + skip, frame, to + skip, end - skip);
        _arbiter.Sink.Touch();
        _pendingSince = _pending ? _pendingSince : now;
        _pending = true;
        _written = true;
        return true;
    }

    private void BeginPacket(int offset, long now)
    {
        if (_ownerEpoch != _arbiter.OwnerEpoch)
        {
            _ownerEpoch = _arbiter.OwnerEpoch;
            _pending = false;
            _written = false;
        }

        // From a sender that never pushes, an offset that does not advance begins the next frame.
        if (_pending && offset <= _lastOffset && !AwaitsPush(now))
        {
            Show(now);
        }

        _lastOffset = offset;
        _heardAt = now;
    }

    // Whether the data that is pending belongs to a sender known to push, and has not waited too long.
    private bool AwaitsPush(long now)
    {
        _pushes &= now - _pendingSince < PushTimeoutMs;
        return _pushes && _pusher == _arbiter.OwnerAddress;
    }

    // xLights broadcasts its push, also to devices that it sends nothing: so a push alone takes nothing over.
    private void TakePush(int sender, long now)
    {
        bool owns = _arbiter.IsOwner(Source.Ddp, sender);
        if (owns || _arbiter.IsFree(now))
        {
            _pushes = true;
            _pusher = sender;
        }

        if (owns && _written && _ownerEpoch == _arbiter.OwnerEpoch)
        {
            Show(now);
        }
    }

    private void Show(long completedAt)
    {
        _pending = false;
        _arbiter.Show(completedAt);
    }

    private void Answer(IDatagramPort port, int id)
    {
        string json = id != StatusId ? string.Empty
            : "{\"status\":{\"man\":\"" + Identity.Product + "\",\"mod\":\"" + _identity.Model + "\",\"ver\":\"" + Identity.Version
            + "\",\"name\":\"" + _identity.Name + "\",\"width\":" + _identity.Width.ToString() + ",\"height\":" + _identity.Height.ToString()
            + ",\"streamPort\":" + _identity.StreamPort.ToString() + ",\"controlPort\":" + _identity.ControlPort.ToString() + ",\"push\":true}}";
        byte[] reply = new byte[HeaderBytes + json.Length];
        reply[0] = Version1 | Reply | Push;
        reply[IdAt] = (byte)id;
        Wire.Write16(reply, LengthAt, json.Length);
        Wire.WriteAscii(reply, HeaderBytes, json, json.Length);
        port.Send(reply, reply.Length, port.Sender, port.SenderPort);
    }
}
