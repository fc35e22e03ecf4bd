using System.Text.Json.Nodes;
using Hub75.Tests.Imaging;

namespace Hub75.Tests.Simulator;

/// <summary>A newcomer's slips on the command line. Each message has the cause and the cure, and comes before any device is looked for.</summary>
public sealed class MistakeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // @name is a file in the test's folder.
    [Theory]
    [InlineData("chek @wall.json", 2, "no command 'chek'. Did you mean 'check'?")]
    [InlineData("config gte 127.0.0.1:1", 2, "no command 'gte'. Did you mean 'get'?")]
    [InlineData("upload", 2, "no command 'upload'. Its commands are demo, sim,")]
    [InlineData("check @wall.json --jsno", 2, "no option '--jsno'. Did you mean '--json'?")]
    [InlineData("sim --confg @wall.json", 2, "no option '--confg'. Did you mean '--config'?")]
    [InlineData("config set @wall.json 127.0.0.1:1", 2, "The device comes before the file: hub75 config set 127.0.0.1:1 @wall.json")]
    [InlineData("brightness 128 127.0.0.1:1", 2, "hub75 brightness 127.0.0.1:1 128")]
    [InlineData("send @wall.png 127.0.0.1:1", 2, "hub75 send @wall.png --to 127.0.0.1:1")]
    [InlineData("send 127.0.0.1:1 @wall.png", 2, "hub75 send @wall.png --to 127.0.0.1:1")]
    [InlineData("check @wall.png", 1, "wall.png is a PNG image, not a config")]
    [InlineData("wiring @wall.png", 1, "wall.png is a PNG image, not a config")]
    [InlineData("sim --config @wall.png", 1, "wall.png is a PNG image, not a config")]
    [InlineData("config set 127.0.0.1:1 @wall.png", 1, "wall.png is a PNG image, not a config")]
    [InlineData("render @wall.json --png @out.png", 1, "A config goes after --config")]
    public void Is_explained(string command, int status, string message)
    {
        _folder.Write("wall.json", """{ "name": "wall" }""");

        // Too large for a config, which must not be the complaint.
        byte[] noise = new byte[200 * 200 * 3];
        new Random(1).NextBytes(noise);
        File.WriteAllBytes(_folder.PathOf("wall.png"), SampleFiles.Png(200, 200, noise));
        string InFolder(string text) => text.Replace("@", _folder.Root + Path.DirectorySeparatorChar, StringComparison.Ordinal);

        Programs.Hub75([.. command.Split(' ').Select(InFolder)]).Failed(InFolder(message), status);
    }

    [Fact]
    public void A_file_that_cannot_be_read_is_json_too()
    {
        JsonNode json = JsonNode.Parse(Programs.Hub75("check", "--json", _folder.PathOf("missing.json")).Failed("There is no file").Output);
        Assert.Equal((false, null), ((bool)json["valid"], json["refreshHz"]));
        Assert.Contains("There is no file", (string)Assert.Single(json["errors"].AsArray())["message"]);
    }
}
