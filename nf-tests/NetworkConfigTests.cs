using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class NetworkConfigTests
{
    // 64x64 is 12,288 channels: 25 universes of 510, or 32 of 384.
    private const string Wall = "{'panel':{'width':64,'height':64},";

    [DataRow("'artnet':{'enabled':true,'firstUniverse':32760}}", "artnet.firstUniverse", "use 32743 or less")]
    [DataRow("'artnet':{'enabled':true,'firstUniverse':32744}}", "artnet.firstUniverse", "takes 25 universes")]
    [DataRow("'sacn':{'enabled':true,'firstUniverse':63975,'channels':384}}", "sacn.firstUniverse", "use 63968 or less")]
    [DataRow("'layout':{'cols':9},'artnet':{'enabled':true,'channels':3}}", "artnet.channels", "use more channels")]
    public void Universes_past_the_protocols_last_get_a_warning(string json, string key, string words) =>
        Configs.OneProblem(Wall + json, false, key, words);

    [DataRow("'artnet':{'enabled':true,'firstUniverse':32743}}")]
    [DataRow("'artnet':{'firstUniverse':32767}}")]
    public void Universes_that_fit_or_are_off_get_none(string json) => Assert.IsNotNull(Configs.Clean(Wall + json));

    [TestMethod]
    public void The_radio_and_the_wled_service_can_be_turned_down()
    {
        Config.NetworkConfig network = Configs.Clean("{'radio':{'powerDbm':11},'mdns':{'wled':false}}").Network;
        Assert.IsTrue(network.RadioPowerDbm == 11 && network.Mdns.Enabled && !network.Mdns.Wled);
    }
}
