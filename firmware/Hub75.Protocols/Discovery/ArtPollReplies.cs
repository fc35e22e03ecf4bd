using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Discovery;

/// <summary>
/// Answers an ArtPoll with one ArtPollReply for each universe, as xLights reads only a reply's first. They go out a few
/// at a time, so that neither lwIP's buffers nor the stream suffer.
/// </summary>
internal sealed class ArtPollReplies
{
    private const int ReplyBytes = 239;
    private const int RepliesPerStep = 4;
    private const int MaxAskers = 8;
    private const int MaxBindIndex = 255;
    private const int MaxPortAddress = 0x7FFF;

    private const int AddressAt = 10;
    private const int PortAt = 14;
    private const int NetAt = 18;
    private const int SubnetAt = 19;
    private const int OemAt = 20;
    private const int ShortNameAt = 26;
    private const int LongNameAt = 44;
    private const int ReportAt = 108;
    private const int PortCountAt = 172;
    private const int PortTypesAt = 174;
    private const int OutputStatusAt = 182;
    private const int OutputUniversesAt = 190;
    private const int MacAt = 201;
    private const int BindAddressAt = 207;
    private const int BindIndexAt = 211;
    private const int Status2At = 212;

    private readonly Identity _identity;
    private readonly int _first;
    private readonly int _count;

    // Those still to be answered in full, oldest first.
    private readonly int[] _askers = new int[MaxAskers];
    private readonly int[] _askerPorts = new int[MaxAskers];
    private int _waiting;
    private byte[]? _reply;
    private int _next;

    public ArtPollReplies(Identity identity, int firstUniverse, int universes)
    {
        _identity = identity;
        _first = firstUniverse;
        _count = universes < MaxBindIndex ? universes : MaxBindIndex;
        _count = _first + _count <= MaxPortAddress ? _count : MaxPortAddress + 1 - _first;
    }

    /// <summary>Takes a poll. Askers are answered in turn; one that asks again meanwhile only hurries that along.</summary>
    public void Begin(int address, int port)
    {
        int place = 0;
        while (place < _waiting && (_askers[place] != address || _askerPorts[place] != port))
        {
            place++;
        }

        if (place == _waiting && place < MaxAskers)
        {
            _askers[place] = address;
            _askerPorts[place] = port;
            _waiting++;
        }
    }

    /// <summary>Sends the next few replies. True if more are owed.</summary>
    public bool Continue(IDatagramPort port)
    {
        for (int sent = 0; sent < RepliesPerStep && _waiting > 0; sent++)
        {
            _reply ??= Describe(port.Number);
            int universe = _first + _next++;
            _reply[NetAt] = (byte)(universe >> 8);
            _reply[SubnetAt] = (byte)((universe >> 4) & 0xF);
            _reply[OutputUniversesAt] = (byte)(universe & 0xF);
            _reply[BindIndexAt] = (byte)_next;
            port.Send(_reply, ReplyBytes, _askers[0], _askerPorts[0]);
            if (_next == _count)
            {
                TurnToNextAsker();
            }
        }

        return _waiting > 0;
    }

    private void TurnToNextAsker()
    {
        _next = 0;
        _reply = null;
        _waiting--;
        for (int place = 0; place < _waiting; place++)
        {
            _askers[place] = _askers[place + 1];
            _askerPorts[place] = _askerPorts[place + 1];
        }
    }

    private byte[] Describe(int port)
    {
        const int OpPollReplyHigh = 0x21;
        const int UnknownOem = 0x00FF;
        const int Output = 0x80;
        const int FifteenBitAddresses = 0x08;

        byte[] reply = new byte[ReplyBytes];
        Wire.WriteAscii(reply, 0, "Art-Net", 7);
        reply[9] = OpPollReplyHigh;
        Wire.Write32(reply, AddressAt, _identity.Address);
        reply[PortAt] = (byte)port;
        reply[PortAt + 1] = (byte)(port >> 8);
        Wire.Write16(reply, OemAt, UnknownOem);
        Wire.WriteAscii(reply, ShortNameAt, _identity.Name, LongNameAt - ShortNameAt - 1);
        Wire.WriteAscii(reply, LongNameAt, Identity.Product + " " + _identity.Model, ReportAt - LongNameAt - 1);
        Wire.WriteAscii(reply, ReportAt, "#0001 [0000] OK", PortCountAt - ReportAt - 1);
        Wire.Write16(reply, PortCountAt, 1);
        reply[PortTypesAt] = Output;
        reply[OutputStatusAt] = Output;
        _identity.MacAddress.CopyTo(reply, MacAt);
        Wire.Write32(reply, BindAddressAt, _identity.Address);
        reply[Status2At] = FifteenBitAddresses;
        return reply;
    }
}
