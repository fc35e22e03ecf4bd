using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using Hub75.NfTests;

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

    [Fact]
    public void Frames_that_came_before_a_reset_are_all_shown()
    {
        const int Frames = 40;
        using var rig = new LoopbackDevice();
        using (Socket client = LoopbackDevice.Connect(rig.Device.StreamPort))
        {
            client.Send([.. Enumerable.Range(0, Frames).SelectMany(seed => Bytes.Noise(768, seed))]);

            // Closing with an ack unread resets the connection. Only Linux keeps what came before a reset.
            LoopbackDevice.WaitUntil(() => client.Available >= (OperatingSystem.IsLinux() ? 1 : Frames));
        }

        Assert.All(Enumerable.Range(0, Frames), seed => Assert.Equal(Bytes.Noise(768, seed), rig.NextFrame()));
    }

    // That format has one buffer, so its last frame is gone as soon as the next is begun.
    [Fact]
    public void A_client_that_leaves_between_two_rgb24_frames_leaves_the_last_one_whole()
    {
        using var rig = new LoopbackDevice("""{ "stream": { "format": "rgb24" } }""");
        using (Socket client = LoopbackDevice.Connect(rig.Device.StreamPort))
        {
            client.Send(Bytes.Noise(1536, 1));
            Assert.Equal(1, client.Receive(new byte[8]));
            client.Shutdown(SocketShutdown.Send);
            Assert.Equal(0, client.Receive(new byte[8]));
        }

        Assert.Equal(Bytes.Noise(1536, 1), rig.NextFrame());
        Assert.True(rig.Device.Stage.Step(Hub75.Interop.FrameStep.AskIfSent));
    }

    [FactNeeding("ffmpeg")]
    public void Ffmpeg_streams_rgb24_straight_to_the_port_though_it_reads_no_acks()
    {
        using var folder = new TempFolder();
        using var rig = new LoopbackDevice("""{ "stream": { "format": "rgb24" } }""");
        string[] video = ["-v", "error", "-f", "lavfi", "-i", "testsrc=size=32x16:rate=25", "-frames:v", "25", "-pix_fmt", "rgb24", "-f", "rawvideo"];
        Programs.Run("ffmpeg", [.. video, folder.PathOf("video.rgb")]).Succeeded();
        Programs.Run("ffmpeg", ["-re", .. video, $"tcp://127.0.0.1:{rig.Device.StreamPort}?tcp_nodelay=1"]).Succeeded();
        Assert.All(File.ReadAllBytes(folder.PathOf("video.rgb")).Chunk(1536), frame => Assert.Equal(frame, rig.NextFrame()));
    }

    [Fact]
    public void Empty_and_oversized_datagrams_do_not_disturb_the_next_frame()
    {
        using var rig = new LoopbackDevice("""{ "panel": { "width": 16, "height": 8 } }""");
        using var sender = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        foreach (byte[] packet in new[] { [], Packets.Ddp(0x41, 0, new byte[9000]), Packets.Ddp(0x41, 0, Bytes.Noise(384, 1)) })
        {
            sender.Send(packet, new IPEndPoint(IPAddress.Loopback, rig.Device.DdpPort));
        }

        Assert.Equal(Bytes.Noise(384, 1), rig.NextFrame());
    }

    [Fact]
    public void A_second_simulator_shares_no_port_with_the_first_and_runs_without_them()
    {
        using var first = new LoopbackDevice();
        using var second = new LoopbackDevice(ports: config =>
        {
            LoopbackDevice.UseFreePorts(config);
            (config.Network.Control.Port, config.Network.Ddp.Port, config.Network.Mdns.Port) = (first.Device.ControlPort, first.Device.DdpPort, first.Device.MdnsPort);
        });
        Assert.Equal(3, second.Device.Problems.Count(problem => problem.EndsWith("already in use.", StringComparison.Ordinal)));

        using Socket client = LoopbackDevice.Connect(second.Device.StreamPort);
        client.Send(Bytes.Noise(768, 1));
        Assert.Equal(Bytes.Noise(768, 1), second.NextFrame());
    }

    [Fact]
    public void The_desktop_binds_loopback_only()
    {
        using var rig = new LoopbackDevice();
        var system = IPGlobalProperties.GetIPGlobalProperties();
        Assert.Contains(new IPEndPoint(IPAddress.Loopback, rig.Device.StreamPort), system.GetActiveTcpListeners());
        Assert.Contains(new IPEndPoint(IPAddress.Loopback, rig.Device.MdnsPort), system.GetActiveUdpListeners());
    }

    [Fact]
    public async Task A_real_HTTP_client_can_send_chunks_and_sees_why_a_large_body_is_refused()
    {
        using var rig = new LoopbackDevice(FakeDevice.Config(""));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://127.0.0.1:{rig.Device.ControlPort}/api/") };
        http.DefaultRequestHeaders.Authorization = new("Bearer", FakeDevice.Token);
        (await http.PutAsJsonAsync("brightness", new { brightness = 40 })).EnsureSuccessStatusCode();
        Assert.Equal(40, rig.Device.Brightness);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await http.PutAsync("config", new ByteArrayContent(new byte[5_000_000]))).StatusCode);
    }

    [Fact]
    public void A_waiting_newcomer_does_not_make_the_loop_spin()
    {
        using var rig = new LoopbackDevice();
        using Socket client = LoopbackDevice.Connect(rig.Device.StreamPort);
        client.Send(new byte[768]);
        rig.NextFrame();
        using Socket newcomer = LoopbackDevice.Connect(rig.Device.StreamPort);
        newcomer.Send(new byte[768]);

        // A rest lasts 10 ms, so a slow machine only makes this number smaller.
        var clock = System.Diagnostics.Stopwatch.StartNew();
        long before = rig.Platform.WatchdogFeeds;
        Thread.Sleep(200);
        Assert.InRange(rig.Platform.WatchdogFeeds - before, 0, clock.ElapsedMilliseconds);
    }
}
