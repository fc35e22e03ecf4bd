using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Desktop;
using Hub75.NfTests;
using Hub75.Protocols.Transport;
using Hub75.Server.Setup;
using Hub75.Tests.Server;

namespace Hub75.Tests.Setup;

/// <summary>A board with a pretend radio and a button, whose clock the test moves.</summary>
internal sealed class SetupRig : IDisposable, IButton
{
    public const int Patience = 60_000;

    private readonly FakeDevice _fake;

    /// <param name="flash">From an earlier rig, for the same board after a power cut.</param>
    public SetupRig(FakeFlash? flash = null, bool isButtonDown = false)
    {
        Flash = flash ?? new FakeFlash();
        Flash.StepsLeft = int.MaxValue;
        IsDown = isButtonDown;
        Radio = new PretendRadio(Flash) { PatienceMs = Patience };
        _fake = new FakeDevice(null, Flash, board: true, afterPowerOn: true, beforeStart: device => device.Setup = new WallSetup(device, Radio, this));
        Pass(500);
    }

    public FakeFlash Flash { get; }

    public PretendRadio Radio { get; }

    public FakeDevice Fake => _fake;

    public bool IsDown { get; set; }

    /// <summary>The address of a phone on the hotspot.</summary>
    public int Guest => Ipv4.Parse(Radio.HotspotAddress) + 1;

    /// <summary>The flash of a board that was set up by cable.</summary>
    public static FakeFlash FlashWith(string? config, PretendRouter? router)
    {
        var flash = new FakeFlash();
        if (config is not null)
        {
            flash.Write("hub75.json", Encoding.UTF8.GetBytes(config));
        }

        if (router is not null)
        {
            new PretendRadio(flash).Store(Encoding.UTF8.GetBytes(router.Name), Encoding.UTF8.GetBytes(router.Password));
        }

        return flash;
    }

    public void Pass(int milliseconds)
    {
        for (; milliseconds > 0; milliseconds -= 500)
        {
            _fake.Platform.CurrentAddress = Radio.Address;
            _fake.Wait(500);
        }
    }

    /// <summary>A request from the hotspot's side, unless it names another address.</summary>
    public Reply Ask(string route, string? token = null, string body = "", int port = 8080, int? from = null, string host = "wall") =>
        Ask(route, token, Encoding.UTF8.GetBytes(body), port, from, host);

    public Reply Ask(string route, string? token, byte[] body, int port = 8080, int? from = null, string host = "wall")
    {
        string head = $"{route} HTTP/1.1\r\nHost: {host}\r\n{(token is null ? "" : $"Authorization: Bearer {token}\r\n")}Content-Length: {body.Length}\r\n\r\n";
        FakeConnection client = _fake.Call(port, [.. Encoding.UTF8.GetBytes(head), .. body], from ?? Guest);
        client.HungUp = true;
        _fake.Wait();
        return Reply.Parse(client.Reply);
    }

    public string Claim() => (string)Ask("POST /api/claim").Is(200).Json["token"];

    /// <summary>Asks for a join, and returns how it has ended.</summary>
    public JsonNode Join(string token, string name, string password, int milliseconds = 3000)
    {
        Assert.Equal("joining", (string)Ask("PUT /api/wifi", token, JsonSerializer.Serialize(new { name, password })).Is(200).Json["state"]);
        Pass(milliseconds);
        return Ask("GET /api/wifi", token).Is(200).Json;
    }

    public void HoldButton(int milliseconds)
    {
        IsDown = true;
        Pass(milliseconds);
        IsDown = false;
        Pass(1500);
    }

    public bool FlashHolds(string text) => Flash.Names().Any(name => Encoding.UTF8.GetString(Flash.Read(name)).Contains(text, StringComparison.Ordinal));

    public void Dispose() => _fake.Dispose();
}
