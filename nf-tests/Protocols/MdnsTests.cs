using Hub75.Protocols.Transport;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class MdnsTests
{
    [TestMethod]
    public void A_plain_DNS_client_gets_its_id_its_question_and_a_short_lived_address()
    {
        var bench = new MdnsBench(false);
        byte[] query = Packets.DnsQuery("STAGE-left.local", 1);
        bench.Send(query);
        byte[] reply = bench.Port.Reply(0).Bytes;
        Bytes.AssertEqual(Bytes.FromHex("12 34 84 00 00 01 00 01 00 00 00 01"), Bytes.Slice(reply, 0, 12));
        Bytes.AssertEqual(Bytes.Slice(query, 12, 22), Bytes.Slice(reply, 12, 22));
        Bytes.AssertEqual(Bytes.FromHex("00 01 00 01 00 00 00 0A 00 04 0A 00 00 C8"), Bytes.Slice(reply, 34 + 18, 14));
    }

    [DataRow("_hub75._tcp.local", 12, 1, 4)]
    [DataRow("_wled._tcp.local", 12, 1, 4)]
    [DataRow("_services._dns-sd._udp.local", 12, 2, 0)]
    [DataRow("stage-left._hub75._tcp.local", 255, 2, 2)]
    [DataRow("stage-left.local", 28, 1, 1)]
    public void An_answer_brings_what_the_asker_needs_next(string name, int type, int answers, int additional)
    {
        var bench = new MdnsBench(false);
        bench.Send(Packets.DnsQuery(name, type), Hosts.B, 5353);
        Datagram reply = bench.Port.Reply(0);
        Assert.AreEqual(Hosts.B, reply.Address);
        Assert.IsTrue(reply.Bytes[5] == 0 && reply.Bytes[7] == answers && reply.Bytes[11] == additional);
    }

    [TestMethod]
    public void A_compressed_second_question_is_followed()
    {
        var bench = new MdnsBench(false);
        byte[] query = Bytes.Join(Packets.DnsQuery("_ipp._tcp.local", 12), Bytes.FromHex("05 5F 77 6C 65 64 C0 11 00 0C 00 01"));
        query[5] = 2;
        bench.Send(query);
        Assert.AreEqual(1, (int)bench.Port.Reply(0).Bytes[7]);
    }

    [TestMethod]
    public void Other_names_responses_loops_and_cut_questions_get_no_answer()
    {
        var bench = new MdnsBench(false);
        byte[] query = Packets.DnsQuery("stage-left.local", 1);
        bench.Send(Packets.DnsQuery("stage-left.local.example", 1));
        bench.Send(Bytes.Join(Bytes.Slice(query, 0, 12), Bytes.FromHex("C0 0C 00 01 00 01")));
        bench.Send(Bytes.Slice(query, 0, query.Length - 1));
        query[2] = 0x84;
        bench.Send(query);
        Assert.AreEqual(0, bench.Port.Sent.Count);
    }

    [TestMethod]
    public void A_board_announces_twice_and_then_multicasts_at_most_once_a_second()
    {
        var bench = new MdnsBench(true);
        bench.Wait(0);
        bench.Wait(1000);
        bench.Send(Packets.DnsQuery("stage-left.local", 1), Hosts.B, 5353);
        bench.Send(Packets.DnsQuery("stage-left.local", 1), Hosts.A, 5353);
        Assert.AreEqual(2, bench.Port.Sent.Count);
        bench.Wait(1000);
        bench.Wait(1000);
        Assert.AreEqual(3, bench.Port.Sent.Count);
        Assert.AreEqual("224.0.0.251", Ipv4.Format(bench.Port.Reply(2).Address));

        bench.Send(Packets.DnsQuery("stage-left.local", 1, 0x8001), Hosts.B, 5353);
        Assert.AreEqual(Hosts.B, bench.Port.Reply(3).Address);
    }
}
