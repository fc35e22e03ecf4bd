using System.Text.Json;
using Hub75.Cli.Commands;
using SkiaSharp;

namespace Hub75.Tests.Identify;

/// <summary>The pictures of docs/troubleshooting.md. With HUB75_REDRAW set, this draws them anew.</summary>
public sealed class TroubleshootingPictureTests
{
    private static readonly string Folder = Repository.PathOf("docs/images/troubleshooting");

    [Fact]
    public async Task Each_picture_is_what_the_simulator_makes_of_its_inputs_and_is_on_the_page()
    {
        using var temp = new TempFolder();
        using var inputs = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(Folder, "inputs", "walls.json")));
        string page = File.ReadAllText(Repository.PathOf("docs/troubleshooting.md"));
        var looks = new HashSet<string>();
        foreach (JsonProperty wall in inputs.RootElement.EnumerateObject())
        {
            string committed = Path.Combine(Folder, wall.Name + ".png");
            string drawn = Environment.GetEnvironmentVariable("HUB75_REDRAW") is null ? temp.PathOf("drawn.png") : committed;
            string[] render =
            [
                "render", Path.Combine(Folder, "inputs", wall.Value.GetProperty("image").GetString()), "--scale", "4", "--png", drawn,
                "--config", temp.Write("config.json", wall.Value.GetProperty("config").GetRawText()),
                "--physical", temp.Write("physical.json", wall.Value.GetProperty("physical").GetRawText()),
            ];
            Assert.Equal(0, await CommandList.Create().Parse(render).InvokeAsync());

            Assert.True(Pixels(drawn) == Pixels(committed), $"{wall.Name}.png is out of date. Run this test with HUB75_REDRAW=1.");
            Assert.True(looks.Add(Pixels(drawn)), $"{wall.Name}.png looks like another picture, so it shows no symptom of its own.");
            Assert.Contains($"(images/troubleshooting/{wall.Name}.png)", page, StringComparison.Ordinal);
        }

        Assert.Equal(looks.Count, Directory.GetFiles(Folder).Length);
    }

    private static string Pixels(string path)
    {
        using var bitmap = SKBitmap.Decode(path);
        return Convert.ToBase64String(bitmap.Bytes);
    }
}
