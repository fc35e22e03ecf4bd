namespace Hub75.Bench;

/// <summary>Prints results as Markdown, as docs/performance.md holds them.</summary>
internal static class Table
{
    public static void Start(string title, params string[] columns)
    {
        Console.WriteLine($"\n## {title}\n");
        Row(columns);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
