using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>A fault that no setting cures. It ends a stage, which can be tried again once the user has seen to it.</summary>
internal sealed class ObstacleException(Finding finding) : Exception(finding.Title)
{
    public Finding Finding { get; } = finding;
}

/// <summary>An answer has shown that an earlier stage came to the wrong conclusion.</summary>
internal sealed class BacktrackException(Stage stage) : Exception($"Back to {stage}")
{
    public Stage Stage { get; } = stage;
}

/// <summary>What the stages of a run share: the facts so far, and ways to ask.</summary>
internal sealed class SolverContext(ConfigEditor editor, Ask ask)
{
    /// <summary>More at once are too many to compare, and too small on a phone.</summary>
    public const int MostPictures = 6;

    private const double UsualQuestionsInStage = 4;

    private readonly Facts _configured = Facts.From(editor.Config);
    private string? _notice;
    private int _askedInStage;

    public ConfigEditor Editor => editor;

    public Facts Facts { get; set; } = Facts.From(editor.Config);

    public Stage Stage { get; private set; }

    /// <summary>What a wiring is tried with. The finished config is confirmed with the other pattern.</summary>
    public Chevrons Stripes { get; set; } = Chevrons.Sevens;

    /// <summary>The faults that finished stages have cured. A setting that is still on trial is not among them.</summary>
    public IReadOnlyList<Finding> Findings { get; private set; } = [];

    /// <summary>What this stage has seen of rows that fitted nothing, for the user to read if it must give up.</summary>
    public List<string> RowsSeen { get; } = [];

    public void Begin(Stage stage)
    {
        RowsSeen.Clear();
        (Stage, _askedInStage) = (stage, 0);
        Findings = Faults.Cured(_configured, Facts);
    }

    /// <summary>Has the next question say why it is being asked again.</summary>
    public void ExplainRetry(string why) => _notice = why;

    public Task<int[]> AskAsync(Question question)
    {
        question = question with { Stage = Stage, Progress = _askedInStage / (_askedInStage + UsualQuestionsInStage), Notice = _notice, Findings = Findings };
        _askedInStage++;
        _notice = null;
        return ask(question);
    }

    public async Task<T> ChooseAsync<T>(Topic topic, string text, string? hint, Probe? probe, IEnumerable<(Choice Choice, T Meaning)> choices)
    {
        (Choice Choice, T Meaning)[] all = [.. choices];
        int[] answer = await AskAsync(new ChoiceQuestion(topic, text, [.. all.Select(one => one.Choice)]) { Hint = hint, Probe = probe });
        return all[answer[0]].Meaning;
    }

    /// <summary>Asks which picture matches, a page of them at a time; null for none.</summary>
    public async Task<T?> MatchAsync<T>(Topic topic, string text, string? hint, Probe probe, IEnumerable<(Choice Choice, T Meaning)> pictures, string none = "None of these")
        where T : struct
    {
        (Choice Choice, T? Meaning)[][] pages = [.. pictures.Select(one => (one.Choice, (T?)one.Meaning)).Chunk(MostPictures).DefaultIfEmpty([])];
        T? match = null;
        for (int page = 0; page < pages.Length && match is null; page++)
        {
            match = await ChooseAsync(topic, text, hint, probe, [.. pages[page], (new Choice(page == pages.Length - 1 ? none : "None of these: show the others"), null)]);
        }

        return match;
    }

    public Task<bool> LooksLikeAsync(LedImage firstPanel, string hint, Probe probe) => ChooseAsync(
        Topic.PanelPicture, "Does the first panel look like this?", hint, probe, [(new Choice("Yes, exactly", firstPanel), true), (new Choice("No"), false)]);

    /// <summary>A probe of the first panel, with the settings on trial.</summary>
    public Probe Probe(int addresses, int clocks, Paint paint) => Probes.Raw(editor, Facts, addresses, clocks, panels: 1, paint);

    /// <summary>A probe of the first panel once its addresses are known.</summary>
    public Probe Probe(Paint paint) => Probe(Facts.Addresses, Probes.ClocksFor(Facts), paint);

    /// <summary>A probe that spans every panel of the chain.</summary>
    public Probe ChainProbe(int clocks, Paint paint) => Probes.Raw(editor, Facts, Facts.Addresses, clocks, Facts.Panels, paint);
}
