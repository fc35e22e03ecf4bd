using Hub75.NanoCheck;
using Microsoft.CodeAnalysis.CSharp;

namespace Hub75.Tests.Nano;

public sealed class PublicApiTests
{
    private const string Released = """
        public enum Format { Small = 0, Large = 1 }
        public interface IFiles { void Delete(string name); }
        public class Failure : System.Exception { protected void Note() { } }
        public sealed class Screen : System.IDisposable
        {
            public const int Limit = 8;
            internal int Hidden;
            public int Width { get; }
            public int Level { get; set; }
            public static Screen Start(int unit = 0) => null;
            public void Dispose() { }
        }
        """;

    [Theory]
    [InlineData("public static Screen Start", "internal static Screen Start", "Start")]
    [InlineData("public static Screen Start", "public Screen Start", "Start")]
    [InlineData("int unit = 0", "int port = 0", "Start")]
    [InlineData("int unit = 0", "int unit = 1", "Start")]
    [InlineData("int unit = 0", "int unit = 0, int spare = 0", "Start")]
    [InlineData("int Width", "long Width", "Width")]
    [InlineData("get; set;", "get;", "Level.set")]
    [InlineData("Limit = 8", "Limit = 9", "Limit")]
    [InlineData("Large = 1", "Large = 2", "Large")]
    [InlineData(" : System.IDisposable", "", "implements System.IDisposable")]
    [InlineData(" : System.Exception", "", "extends System.Exception")]
    [InlineData("public class Failure", "public sealed class Failure", "can be derived from")]
    [InlineData("protected void Note", "private void Note", "Note")]
    [InlineData("internal int Hidden;", "private Screen() { }", "Screen()")]
    [InlineData("void Delete(string name);", "void Delete(string name); void Move();", "Move")]
    public void A_break_is_noticed(string before, string after, string member) => Assert.Contains(member, Assert.Single(Breaks(before, after)));

    [Theory]
    [InlineData("internal int Hidden;", "public void Added() { }")]
    [InlineData("Width { get; }", "Width { get; set; }")]
    [InlineData("Large = 1", "Large = 1, Huge = 2")]
    [InlineData("public sealed class Screen", "public class Screen")]
    [InlineData("public enum", "public interface INew { void Run(); } public enum")]
    public void An_addition_passes(string before, string after) => Assert.Empty(Breaks(before, after));

    private static IEnumerable<string> Breaks(string before, string after)
    {
        Assert.Contains(before, Released);
        return PublicApi.Breaks(Compile(Released.Replace(before, after)), PublicApi.Lines(Compile(Released)));
    }

    private static CSharpCompilation Compile(string source) => DialectTests.Compile("Library", LanguageVersion.CSharp10, source);
}
