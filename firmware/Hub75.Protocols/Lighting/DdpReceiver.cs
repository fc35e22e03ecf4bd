using Hub75.Protocols.Discovery;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Lighting;

/// <summary>The Distributed Display Protocol: data, pushes and queries.</summary>
internal sealed class DdpReceiver : FrameReceiver
{
    private readonly Identity _identity;
    private readonly DdpAssembler _assembler;
    private WledRealtime? _realtime;

    public DdpReceiver(Arbiter arbiter, Identity identity, int startChannel)
        : base(arbiter, Ddp.TypeAt)
    {
        _identity = identity;
        Assembler = _assembler = new DdpAssembler(arbiter, startChannel);
    }

    protected override void Handle(IDatagramPort port, byte[] packet, int length, long now)
    {
        if (!Arbiter.Admits(port.Sender))
        {
            return;
        }

        int flags = packet[0];
        int id = packet[Ddp.IdAt];
        if (flags < Ddp.Version1 && WledRealtime.Recognises(packet, length))
        {
            if (Claim(Source.Ddp, port, packet, now))
            {
                (_realtime ??= new WledRealtime(Arbiter)).Put(packet, length, now);
            }
        }
        else if (length < Ddp.HeaderBytes || (flags & Ddp.VersionMask) != Ddp.Version1)
        {
            Arbiter.Drops.Count(Drop.Malformed);
        }
        else if ((flags & (Ddp.Query | Ddp.Reply)) == Ddp.Query)
        {
            Answer(port, id);
        }
        else if ((flags & (Ddp.Reply | Ddp.Storage)) != 0 || (id > Ddp.DisplayId && id != Ddp.EveryId))
        {
            Arbiter.Drops.Count(Drop.Unsupported);
        }
        else if (TakeData(port, packet, length, now) && (flags & Ddp.Push) != 0)
        {
            _assembler.Push(port.Sender, now);
        }
    }

    protected override void Quiet(IDatagramPort port, long now) => _assembler.Quiet(now);

    // 0x00 is from xLights and FPP, 0x01 from older LedFx and Hyperion, 0x8B from newer Hyperion. By the specification
    // 0x0A has 4-bit channels, but its only known sender, an older WLED, meant 8.
    private static bool IsRgb24(int type) => (type & 0x7F) is 0x00 or 0x01 or 0x0A or Ddp.Rgb24Type;

    // False if the packet is refused whole. One that misses the display is not: its push still counts.
    private bool TakeData(IDatagramPort port, byte[] packet, int length, long now)
    {
        int count = Wire.Read16(packet, Ddp.LengthAt);
        if (count == 0)
        {
            return true;
        }

        int from = (packet[0] & Ddp.Timecode) == 0 ? Ddp.HeaderBytes : Ddp.HeaderBytes + Ddp.TimecodeBytes;
        int type = packet[Ddp.TypeAt];
        if (from + count > length || (type != Ddp.Rgb565LittleEndianType && !IsRgb24(type)))
        {
            Arbiter.Drops.Count(from + count > length ? Drop.Malformed : Drop.Unsupported);
            return false;
        }

        PixelFormat format = type == Ddp.Rgb565LittleEndianType ? PixelFormat.Rgb565 : PixelFormat.Rgb24;
        if (!_assembler.Reaches(Wire.Read32(packet, Ddp.OffsetAt), count, format))
        {
            Arbiter.Drops.Count(Drop.OutOfRange);
            return true;
        }

        if (!Claim(Source.Ddp, port, packet, now))
        {
            return false;
        }

        _assembler.Put(port.Handle, packet, from, count, format, now);
        return true;
    }

    private void Answer(IDatagramPort port, int id)
    {
        string json = id != Ddp.StatusId ? string.Empty
            : "{\"status\":{\"man\":\"" + Identity.Product + "\",\"mod\":\"" + _identity.Model + "\",\"ver\":\"" + Identity.Version
            + "\",\"name\":\"" + _identity.Name + "\",\"width\":" + _identity.Width.ToString() + ",\"height\":" + _identity.Height.ToString()
            + ",\"streamPort\":" + _identity.StreamPort.ToString() + ",\"controlPort\":" + _identity.ControlPort.ToString() + ",\"push\":true}}";
        byte[] reply = new byte[Ddp.HeaderBytes + json.Length];
        reply[0] = Ddp.Version1 | Ddp.Reply | Ddp.Push;
        reply[Ddp.IdAt] = (byte)id;
        Wire.Write16(reply, Ddp.LengthAt, json.Length);
        Wire.WriteAscii(reply, Ddp.HeaderBytes, json, json.Length);
        port.Send(reply, reply.Length, port.Sender, port.SenderPort);
    }
}
