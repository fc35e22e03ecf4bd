using System.Net.Sockets;

namespace Hub75.Tests.Server;

/// <summary>What only real sockets can show.</summary>
public sealed class SocketTests
{
    [Fact]
    public async Task A_768_byte_client_works_with_no_config_and_a_browser_is_led_to_the_page()
    {
        using var rig = new LoopbackDevice();
        using Socket client = LoopbackDevice.Connect(rig.Device.StreamPort);
        byte[] frame = [.. Enumerable.Range(0, 768).Select(i => (byte)(i * 7))];
        byte[] ack = new byte[8];

        client.Send(frame);
        Assert.Equal(1, client.Receive(ack));
        Assert.Equal(0x01, ack[0]);
        Assert.Equal(frame, rig.NextFrame());

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Contains("Brightness", await http.GetStringAsync($"http://127.0.0.1:{rig.Device.StreamPort}/"));
        Assert.Contains("\"source\":\"tcp\"", await http.GetStringAsync($"http://127.0.0.1:{rig.Device.ControlPort}/api/status"));
    }
}
