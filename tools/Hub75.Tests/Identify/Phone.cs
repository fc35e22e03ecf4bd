using System.Diagnostics;
using System.Text.Json;
using Hub75.Identify.Questions;

namespace Hub75.Tests.Identify;

/// <summary>Identify's page in a browser of a phone's size, worked by tools/web/tests/identify.mjs. HUB75_SCREENSHOTS names a folder for a picture of each step.</summary>
internal sealed class Phone : IDisposable
{
    private readonly Process _script;
    private readonly Task<string> _complaints;

    public Phone(IdentifyRig rig, string name)
    {
        string[] screenshots = Environment.GetEnvironmentVariable("HUB75_SCREENSHOTS") is { } folder ? [Path.Combine(folder, name)] : [];
        _script = Programs.Start("node", [WebScripts.PathOf("identify.mjs"), rig.Http.BaseAddress.ToString(), .. screenshots]);
        _complaints = _script.StandardError.ReadToEndAsync();
    }

    /// <summary>Waits for the next step, which must hold this text.</summary>
    public async Task ShowsAsync(string text) =>
        Assert.Contains(text, JsonSerializer.Deserialize<string>(await _script.StandardOutput.ReadLineAsync() ?? throw new IOException(await _complaints)), StringComparison.Ordinal);

    public void Do(object order) => _script.StandardInput.WriteLine(JsonSerializer.Serialize(order));

    public void Answer(Question question, int[] values) => Do(question switch
    {
        { Topic: Topic.Flaw } when values[0] == BarsQuestion.Nowhere => new { kind = "button", name = "It matches after all" },
        { Topic: Topic.Bars } when values is [] => new { kind = "button", name = "A bar has a twin" },
        BarsQuestion bars => new { kind = "bars", values, width = bars.Known.Width, height = bars.Known.Height },
        PlaceQuestion place => new { kind = "place", values, turns = place.Rotation },
        TextQuestion => new { kind = "text", values },
        RowsQuestion => new { kind = "rows", values },
        _ => new { kind = question is ChoiceQuestion ? "choice" : "numbers", values },
    });

    public async Task EndAsync()
    {
        _script.StandardInput.Close();
        Assert.Equal("", await _complaints);
    }

    public void Dispose()
    {
        _script.Kill(entireProcessTree: true);
        _script.Dispose();
    }
}
