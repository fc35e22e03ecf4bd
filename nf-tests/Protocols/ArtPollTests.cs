using Hub75.Protocols.Discovery;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class ArtPollTests
{
    private const int Universes = 25;

    [TestMethod]
    public void Polls_that_come_together_are_each_answered_in_full_and_once()
    {
        var port = new FakeDatagramPort();
        var replies = new ArtPollReplies(new Identity(), 0, Universes);
        int[] askers = { Hosts.A, Hosts.B, Hosts.A };
        int[] ports = { 6454, 6454, 50000 };
        foreach (int asker in new[] { 0, 1, 1, 2 })
        {
            replies.Begin(askers[asker], ports[asker]);
            replies.Continue(port);
        }

        for (int step = 0; step < 100; step++)
        {
            replies.Continue(port);
        }

        Assert.AreEqual(3 * Universes, port.Sent.Count);
        for (int i = 0; i < port.Sent.Count; i++)
        {
            Datagram reply = port.Reply(i);
            Assert.IsTrue(reply.Address == askers[i / Universes] && reply.Port == ports[i / Universes]);
            Assert.AreEqual(i % Universes, (reply.Bytes[19] << 4) | reply.Bytes[190]);
        }
    }
}
