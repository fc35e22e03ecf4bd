using Hub75.Config;
using Hub75.Protocols.Mqtt;
using Hub75.Runtime.Content;
using Hub75.Storage;
using Hub75.Text;
using Hub75.Timing;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class StandaloneTests
{
    // The last second of winter and the first of summer in 2026, and a southern summer past 2038.
    [DataRow("CET-1CEST,M3.5.0,M10.5.0/3", "1774745999", 3600)]
    [DataRow("CET-1CEST,M3.5.0,M10.5.0/3", "1774746000", 7200)]
    [DataRow("AEST-10AEDT,M10.1.0,M4.1.0/3", "2208988800", 39600)]
    [DataRow("<-0330>3:30", "1774746000", -12600)]
    public void A_zone_gives_its_offset(string rule, string utc, int offset) =>
        Assert.AreEqual((long)offset, ZoneRule.Parse(rule)!.ToLocal(long.Parse(utc)) - long.Parse(utc));

    [TestMethod]
    public void A_playlist_is_read()
    {
        DeviceConfig config = ConfigReader.Read("{\"playlist\":[{\"text\":\"é\",\"color\":\"#Ff8001\"},{\"clock\":\"12h\"}]}").Config!;
        var text = (TextItem)config.Standalone!.Playlist![0];
        Assert.AreEqual(0xFF8001, text.Color);
        Bytes.AssertEqual(Bytes.FromHex("C3 A9"), text.Utf8);
        Assert.IsTrue(((ClockItem)config.Standalone.Playlist[1]).HasTwelveHours && config.Network.Inputs.WhenIdle == IdleAction.Playlist);
    }

    [TestMethod]
    public void A_clips_name_goes_to_flash_and_back()
    {
        var flash = new FakeFlash();
        var store = new ClipStore(flash);
        using (IOpenFile file = store.BeginWriting())
        {
            file.Append(new byte[3], 1, 2);
        }

        Assert.IsTrue(store.Keep(ClipNames.FromQuery("name=%C3%a9+/%F0%9F%98%80")!, 2));
        Assert.AreEqual(2L, flash.Size("c3a9202ff09f9880.h75"));
        Assert.AreEqual("é /😀", store.Names[0]);
        Assert.IsTrue(store.Has("é /😀") && ClipNames.FromQuery("name=%zz") == null);
    }

    [TestMethod]
    public void A_session_says_hello_and_takes_a_message_that_comes_in_pieces()
    {
        string heard = string.Empty;
        var broker = new FakeConnection();
        byte[] hello = MqttPacket.Connect(30, Utf8.Encode("c"), Utf8.Encode("t"), Utf8.Encode("w"), Utf8.Encode("u"), Utf8.Encode("p"));
        var session = new MqttSession(broker, hello, (topic, payload, _) => heard += topic + "=" + Bytes.Text(payload), 0);
        broker.Write(Bytes.FromHex("20 02 00 00 31 05")).Write(Bytes.FromHex("00 01 61")).Write("hi");
        for (int now = 0; now < 500; now += 100)
        {
            session.Step(now);
        }

        Bytes.AssertEqual(Bytes.FromHex("10 19 00 04 4D 51 54 54 04 E6 00 1E 00 01 63 00 01 74 00 01 77 00 01 75 00 01 70"), broker.Sent);
        Assert.AreEqual("a=hi", heard);
    }
}
