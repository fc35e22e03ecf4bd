using System;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Discovery;

/// <summary>Multicast DNS (RFC 6762): NAME.local, the service _hub75._tcp, and _wled._tcp, the only one that LedFx browses.</summary>
internal sealed class MdnsResponder
{
    public const int Group = (224 << 24) | 251;

    private const int HeaderBytes = 12;
    private const int FlagsAt = 2;
    private const int QuestionCountAt = 4;
    private const int AnswerCountAt = 6;
    private const int AdditionalCountAt = 10;
    private const int ResponseOrOtherOpcode = 0xF8;
    private const int AuthoritativeResponse = 0x8400;
    private const int UnicastWanted = 0x80;
    private const int MaxQuestions = 32;
    private const int MulticastIntervalMs = 1000;

    // The address and its NSEC are the first two records.
    private const int HostRecords = 0b11;

    private readonly DnsRecords _records = new();
    private readonly bool _multicast;
    private int _announcementsLeft;
    private int _owed;
    private long _nextMulticastAt;

    /// <param name="multicast">False to announce nothing and answer only the asker.</param>
    public MdnsResponder(Identity identity, bool multicast)
    {
        _multicast = multicast;
        _announcementsLeft = multicast ? 2 : 0;

        string host = identity.Name + ".local";
        byte[] address = new byte[4];
        Wire.Write32(address, 0, identity.Address);
        _records.Add(host, DnsRecords.A, address, HostRecords);

        // After the name: window 0, a bitmap of one byte, and in it the bit of type A.
        byte[] onlyA = DnsRecords.Name(host, 0, 3);
        Wire.Write16(onlyA, onlyA.Length - 2, 0x0140);
        _records.Add(host, DnsRecords.Nsec, onlyA, HostRecords);

        string facts = "version=" + Identity.Version + " width=" + identity.Width.ToString() + " height=" + identity.Height.ToString()
            + " stream=" + identity.StreamPort.ToString() + " ddp=" + identity.DdpPort.ToString();
        AddService(identity.Name, "_hub75._tcp.local", identity.ControlPort, facts);
        if (identity.ServesLedFx)
        {
            AddService(identity.Name, "_wled._tcp.local", identity.StreamPort, "brand=" + Identity.Product);
        }
    }

    /// <summary>It has something to send soon even if nothing comes.</summary>
    public bool HasTimer => _owed != 0 || _announcementsLeft != 0;

    /// <summary>Handles a packet if one has come, through a buffer that it may write over. True if one had.</summary>
    public bool Step(IDatagramPort port, byte[] buffer, long now)
    {
        int length = port.Receive(buffer);
        if (length >= 0)
        {
            Handle(port, buffer, length);
        }
        else
        {
            Multicast(port, buffer, now);
        }

        return length >= 0;
    }

    private void Handle(IDatagramPort port, byte[] packet, int length)
    {
        if (length < HeaderBytes || (packet[FlagsAt] & ResponseOrOtherOpcode) != 0)
        {
            return;
        }

        int questions = Wire.Read16(packet, QuestionCountAt);
        questions = questions < MaxQuestions ? questions : MaxQuestions;
        int answers = 0;
        bool legacy = port.SenderPort != port.Number;
        bool unicast = legacy || !_multicast;
        int at = HeaderBytes;
        for (int question = 0; question < questions; question++)
        {
            int typeAt = DnsRecords.SkipName(packet, at, length);
            if (typeAt < 0 || typeAt + 4 > length)
            {
                return;
            }

            int found = _records.Answering(packet, at, length, Wire.Read16(packet, typeAt));
            unicast |= found != 0 && (packet[typeAt + 2] & UnicastWanted) != 0;
            answers |= found;
            at = typeAt + 4;
        }

        if (answers != 0 && unicast)
        {
            // A plain DNS client wants its ID and its questions back.
            int count = Compose(packet, legacy ? at : HeaderBytes, legacy ? questions : 0, answers);
            port.Send(packet, count, port.Sender, port.SenderPort);
        }
        else
        {
            _owed |= answers;
        }
    }

    private void Multicast(IDatagramPort port, byte[] message, long now)
    {
        if ((_owed == 0 && _announcementsLeft == 0) || now < _nextMulticastAt)
        {
            return;
        }

        if (_announcementsLeft > 0)
        {
            _announcementsLeft--;
            _owed = (1 << _records.Count) - 1;
        }

        Array.Clear(message, 0, HeaderBytes);
        port.Send(message, Compose(message, HeaderBytes, 0, _owed), Group, port.Number);
        _owed = 0;
        _nextMulticastAt = now + MulticastIntervalMs;
    }

    private void AddService(string name, string service, int port, string facts)
    {
        const int PortAt = 4;
        string instance = name + "." + service;
        byte[] target = DnsRecords.Name(name + ".local", PortAt + 2, 0);
        Wire.Write16(target, PortAt, port);
        int details = 0b11 << _records.Count;
        _records.Add(instance, DnsRecords.Srv, target, HostRecords);
        _records.Add(instance, DnsRecords.Txt, DnsRecords.Labels(facts.Split(' '), 0, 0), 0);
        _records.Add(service, DnsRecords.Ptr, DnsRecords.Name(instance, 0, 0), details | HostRecords);
        _records.Add("_services._dns-sd._udp.local", DnsRecords.Ptr, DnsRecords.Name(service, 0, 0), 0);
    }

    // Makes a response of a message, keeping its ID and the questions that end at `at`. Returns its length.
    private int Compose(byte[] message, int at, int questions, int answers)
    {
        Array.Clear(message, FlagsAt, HeaderBytes - FlagsAt);
        Wire.Write16(message, FlagsAt, AuthoritativeResponse);
        Wire.Write16(message, QuestionCountAt, questions);
        at = _records.Write(answers, message, at, AnswerCountAt, questions > 0);
        return _records.Write(_records.CompanionsOf(answers), message, at, AdditionalCountAt, questions > 0);
    }
}
