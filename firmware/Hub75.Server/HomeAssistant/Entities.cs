using System.Text;
using Hub75.Config;
using Hub75.Json;
using Hub75.Protocols.Discovery;
using Hub75.Protocols.Mqtt;
using Hub75.Runtime.Content;
using Hub75.Runtime.Storage;
using Hub75.Server.Content;
using Hub75.Server.Control;
using Hub75.Server.Output;
using Hub75.Text;

namespace Hub75.Server.HomeAssistant;

/// <summary>The device as Home Assistant sees it over one connection: a light, a notify entity and a select. No topic holds a user's text.</summary>
internal sealed class Entities
{
    private const int Off = 256;
    private const int LongestLightCommand = 128;

    private readonly Device _device;
    private readonly string _id;
    private readonly string _topic;
    private readonly string[] _none = new string[0];

    // What the broker has been told.
    private bool _isSubscribed;
    private bool _isOnline;
    private string[]? _names;
    private int _light = -1;
    private string? _choice;
    private bool _hasChoice;

    public Entities(Device device)
    {
        _device = device;
        _id = IdOf(device);
        _topic = "hub75/" + _id + "/";
    }

    /// <summary>Why the last command was not followed.</summary>
    public string? Problem { get; private set; }

    private string[] Names => _device.Clips?.Names ?? _none;

    public static string IdOf(Device device)
    {
        string id = string.Empty;
        foreach (byte part in device.Services.Identity.MacAddress)
        {
            id += part.ToString("X2");
        }

        return id.ToLower();
    }

    public byte[] Hello(byte[] username, byte[] password) =>
        MqttPacket.Connect(MqttSession.KeepAliveSeconds, Bytes("hub75" + _id), Bytes(_topic + "availability"), Bytes("offline"), username, password);

    public void AnnounceAgain() => _names = null;

    /// <summary>The next thing that the broker has not been told, if any.</summary>
    public byte[]? NextPacket()
    {
        if (!_isSubscribed)
        {
            _isSubscribed = true;
            return MqttPacket.Subscribe(Bytes(_topic + "+/set"));
        }

        if (_names != Names && HasRoomFor(Names))
        {
            _names = Names;
            return MqttPacket.PublishRetained(Bytes("homeassistant/device/hub75_" + _id + "/config"), Announcement());
        }

        Dimmer dimmer = _device.Runner.Dimmer;
        int shown = dimmer.Shown;
        int light = shown > 0 ? shown : Off + dimmer.Level;
        if (light != _light)
        {
            _light = light;
            return Publish("light", "{\"state\":\"" + (shown > 0 ? "ON" : "OFF") + "\",\"color_mode\":\"brightness\",\"brightness\":" + (light % Off).ToString() + "}");
        }

        // Home Assistant refuses a choice that it has not been offered.
        if (_names == Names && (!_hasChoice || _choice != _device.Screen.Programme.Choice))
        {
            _hasChoice = true;
            _choice = _device.Screen.Programme.Choice;
            return Publish("play", _choice ?? ClipNames.Playlist);
        }

        bool wasOnline = _isOnline;
        _isOnline = true;
        return wasOnline ? null : Publish("availability", "online");
    }

    public void Take(string topic, byte[] payload, long now)
    {
        string entity = topic.StartsWith(_topic) ? topic.Substring(_topic.Length) : string.Empty;
        string? wanted = entity switch
        {
            "light/set" => TakeLight(payload) ? null : "{\"state\": \"ON\", \"brightness\": 0 to 255}",
            "message/set" => TakeMessage(payload, now) ? null : "up to " + TextItem.MostBytes.ToString() + " bytes of text, or JSON as PUT /api/message does",
            "play/set" => payload.Length < 64 && _device.Screen.Play(Utf8.Decode(payload, 0, payload.Length), now) ? null : "Playlist, Clock or the name of what is stored",
            _ => null,
        };
        Problem = wanted == null ? null : "mqtt: a command was passed over, as " + entity + " takes " + wanted + ".";
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    // Its parts, their sum, its bytes and its packet. If that does not fit now, it is tried at a later step.
    private bool HasRoomFor(string[] names) => _device.Platform.FreeMemory >= HeapNeeds.ToAnswer + (names.Length * 4 * 64);

    private byte[] Publish(string entity, string state) => MqttPacket.PublishRetained(Bytes(_topic + entity), Bytes(state));

    private byte[] Announcement()
    {
        Identity identity = _device.Services.Identity;
        string[] options = new string[2 + Names.Length];
        options[0] = ClipNames.Playlist;
        options[1] = ClipNames.Clock;
        for (int i = 2; i < options.Length; i++)
        {
            options[i] = Names[i - 2];
        }

        JsonReply json = new JsonReply()
            .Open("dev").Word("ids", "hub75_" + _id).Word("name", identity.Name).Word("mf", Identity.Product).Word("mdl", identity.Model).Word("sw", Identity.Version)
            .Word("cu", "http://" + _device.Services.Address + ":" + identity.ControlPort.ToString() + "/").Close()
            .Open("o").Word("name", Identity.Product).Word("sw", Identity.Version).Close()
            .Word("availability_topic", _topic + "availability")
            .Open("cmps");
        Open(json, "light", "light", "Wall").Word("state_topic", _topic + "light")
            .Word("schema", "json").Flag("brightness", true).Flag("flash", false).Flag("transition", false)
            .Words("supported_color_modes", new[] { "brightness" }).Close();
        Open(json, "message", "notify", "Message").Close();
        Open(json, "play", "select", "Play").Word("state_topic", _topic + "play").Texts("options", options).Close();
        return json.Close().ToResponse().Body;
    }

    private JsonReply Open(JsonReply json, string entity, string platform, string name) => json.Open(entity)
        .Word("p", platform).Word("name", name).Word("unique_id", "hub75_" + _id + "_" + entity).Word("command_topic", _topic + entity + "/set");

    private bool TakeLight(byte[] payload)
    {
        if (payload.Length > LongestLightCommand || DisplayRoutes.ObjectIn(payload) is not JsonItem command)
        {
            return false;
        }

        string? state = command.Find("state")?.Text.ToUpper();
        JsonItem? brightness = command.Find("brightness");
        int level = -1;
        if ((state ?? (brightness == null ? null : "ON")) is not ("ON" or "OFF") || (brightness != null && !(brightness.TryGetInteger(out level) && level is >= 0 and <= 255)))
        {
            return false;
        }

        // A wall at level 0 is off to Home Assistant, so switching it on must light it.
        Dimmer dimmer = _device.Runner.Dimmer;
        if (level >= 0 || (state == "ON" && dimmer.Level == 0))
        {
            int configured = _device.Config.Display.Brightness;
            dimmer.SetLevel(level >= 0 ? level : configured > 0 ? configured : 255);
        }

        dimmer.Switch(state != "OFF");
        return true;
    }

    // Whatever is not a JSON object with a text is itself the text.
    private bool TakeMessage(byte[] payload, long now)
    {
        if (payload.Length == 0)
        {
            _device.Screen.EndMessage(now);
            return true;
        }

        if (payload[0] == '{' && _device.Platform.FreeMemory < HeapNeeds.ToRead(payload))
        {
            return false;
        }

        bool isJson = payload[0] == '{' && DisplayRoutes.Member(payload, "text") != null;
        TextItem? message = isJson ? MessageReader.Read(payload, out _) : payload.Length <= TextItem.MostBytes ? new TextItem(payload) : null;
        if (message != null)
        {
            _device.Screen.ShowMessage(message, false, now);
        }

        return message != null;
    }
}
