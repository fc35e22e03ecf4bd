using System.Drawing;
using System.Text;
using Hub75.Cli.Imaging;
using Hub75.Tests.Imaging;
using Hub75.Tests.Server;

namespace Hub75.Tests.Standalone;

/// <summary>Clips for a 32x16 wall, and the control API's routes for them.</summary>
internal static class Clips
{
    public static Size Wall { get; } = new(32, 16);

    /// <summary>A frame of one colour for each of <see cref="SampleFiles.Colors"/>' letters.</summary>
    public static byte[] Plain(string colors, int milliseconds = 200) =>
        Of(Wall, milliseconds, [.. colors.Select(color => SampleFiles.Colors(new string(color, Wall.Width * Wall.Height)))]);

    public static byte[] Of(Size size, int milliseconds, params byte[][] frames)
    {
        var writer = new ClipWriter(size);
        Array.ForEach(frames, frame => writer.Add(new Picture(size, frame), TimeSpan.FromMilliseconds(milliseconds)));
        return writer.ToBytes();
    }

    public static Reply Upload(this FakeDevice rig, string name, byte[] clip) => rig.Ask($"PUT /api/content?name={Uri.EscapeDataString(name)}", clip);

    public static string[] Stored(this FakeDevice rig) => [.. rig.Ask("GET /api/content").Is(200).Json["items"].AsArray().Select(item => (string)item["name"])];

    public static byte[] Preview(this FakeDevice rig)
    {
        byte[] sent = rig.Call(rig.Device.ControlPort, Encoding.ASCII.GetBytes("GET /api/preview HTTP/1.1\r\n\r\n")).Sent;
        return sent[(sent.AsSpan().IndexOf("\r\n\r\n"u8) + 4)..];
    }

    public static string Showing(this FakeDevice rig) => (string)rig.Status["showing"];

    /// <summary>Moves the clock in steps as short as a board's.</summary>
    public static void Pass(this FakeDevice rig, int milliseconds)
    {
        for (int left = milliseconds; left > 0; left -= 100)
        {
            rig.Wait(Math.Min(left, 100));
        }
    }
}
