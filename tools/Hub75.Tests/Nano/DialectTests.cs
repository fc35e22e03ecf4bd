using Hub75.NanoCheck.Compiling;
using Hub75.NanoCheck.Dialect;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Hub75.Tests.Nano;

public sealed class DialectTests
{
    private const string Other = """
        public enum Colour { Red }
        public interface IShape { int Size(); }
        public class Base { public int Field = Other.Table; public virtual int Area() => 0; }
        public class Shape : Base, IShape { public int Size() => Other.Table; public override int Area() => Other.Table; }
        public class Plain { public virtual int Area() => 0; }
        public class Round : Plain { public override int Area() => Other.Table; }
        public static class Other
        {
            public const int Limit = 3;
            public static int Table = 5;
            public static int Auto { get; } = 5;
            public static int Computed => Table + 1;
            public static int Read() => Table;
            public static int Twice(int n) => n == 0 ? 0 : Twice(n - 1) + 2;
        }
        """;

    [Theory]
    [InlineData("class Box<T> { }", "Generics")]
    [InlineData("static T Same<T>(T value) => value;", "Generics")]
    [InlineData("public Action<int> Callback;", "Generics")]
    [InlineData("int M() { var f = (int n) => n; return f(1); }", "Generics")]
    [InlineData("public int[,] Grid;", "multi-dimensional")]
    [InlineData("object M() => new[,] { { 1 } };", "multi-dimensional")]
    [InlineData("interface I { int Size => 1; }", "interface")]
    [InlineData("unsafe void M(byte[] b) { fixed (byte* p = b) { } }", "pointers")]
    [InlineData("unsafe int M() { var p = stackalloc int[1]; return p[0]; }", "stackalloc")]
    [InlineData("int M(int a) => checked(a + 1);", "checked")]
    [InlineData("void M(int a) { checked { a++; } }", "checked")]
    [InlineData("int M(uint a, uint b) => (int)(a - b);", "stays unsigned")]
    [InlineData("long M(ulong[] a) => (long)a[0];", "stays unsigned")]
    [InlineData("long M(uint a) => a;", "stays unsigned")]
    [InlineData("void M(long sum, uint a) => sum += a;", "stays unsigned")]
    [InlineData("void M(uint[] a) { foreach (int n in a) { } }", "stays unsigned")]
    [InlineData("enum E : uint { A } int M(E e) => (int)e;", "stays unsigned")]
    [InlineData("string M(Colour c) => c.ToString();", "enum's text")]
    [InlineData("string M(Colour c) => \"is \" + c;", "enum's text")]
    [InlineData("void M(string s, Colour c) => s += c;", "enum's text")]
    [InlineData("string M(Colour c) => $\"is {c}\";", "enum's text")]
    [InlineData("string M(Colour c) => string.Format(\"{0}\", c);", "enum's text")]
    [InlineData("int M(string s) { int.TryParse(s, out int n); return n; }", "TryParse")]
    [InlineData("int M(string s) { _ = int.TryParse(s, out int n); return n; }", "TryParse")]
    [InlineData("string M() => \"Art-Net\\0\";", "NUL")]
    [InlineData("[DataRow(1, Colour.Red)] void M(int n, Colour c) { }", "DataRow")]
    [InlineData("[DataRow(1, 'x')] void M(int n, char c) { }", "DataRow")]
    [InlineData("[DataRow(1, null)] void M(int n, string s) { }", "DataRow")]
    [InlineData("[DataRow(1, new[] { 2 })] void M(int n, int[] a) { }", "DataRow")]
    [InlineData("public static int A = Other.Table;", "reads Other.Table")]
    [InlineData("public static int A { get; } = Other.Auto;", "reads Other.Auto")]
    [InlineData("public static int A; static C() { A = Other.Table; }", "reads Other.Table")]
    [InlineData("public static int A = Other.Read();", "reads Other.Table")]
    [InlineData("public static int A = Other.Computed;", "reads Other.Table")]
    [InlineData("public static object A = new Shape();", "reads Other.Table")]
    [InlineData("public static int A = ((IShape)null).Size();", "reads Other.Table")]
    [InlineData("public static int A = ((Plain)null).Area();", "reads Other.Table")]
    [InlineData("public System.Text.StringBuilder Text;", "error CS0234")]
    public void Is_refused_with_its_line(string members, string reason)
    {
        string[] problems = Problems(members);
        Assert.NotEmpty(problems);
        Assert.All(problems, problem => Assert.Contains(reason, problem));
        Assert.All(problems, problem => Assert.StartsWith("C.cs(2", problem));
    }

    [Theory]
    [InlineData("public int[][] Rows; public Action Done; interface I { int Size { get; } }")]
    [InlineData("int M(byte b, ushort u, char c) => b + (int)u + (short)c + unchecked((int)0xFF000000);")]
    [InlineData("string M(Colour c) => \"is \" + (int)c + (c == Colour.Red); bool N(Colour c, object o) => o.Equals(c);")]
    [InlineData("int M(string s) => int.TryParse(s, out int n) ? n : 0; char N() => '\\0';")]
    [InlineData("[DataRow(1, 2L, 0.5, true, \"text\", (int)Colour.Red)] void M() { }")]
    [InlineData("public static int A = Other.Limit + Other.Twice(2), B = A; public static string S = string.Empty;")]
    [InlineData("public int A = Other.Table; public static int B => Other.Table;")]
    public void Is_accepted(string members) => NanoFirmware.AssertNone(Problems(members));

    [Fact]
    public void CSharp_11_is_refused() => Assert.Contains("LangVersion", Assert.Single(Problems("", LanguageVersion.CSharp11)));

    [Fact]
    public void A_static_initialiser_is_followed_into_another_assembly()
    {
        CSharpCompilation library = Compile("Library", LanguageVersion.CSharp10, Other);
        CSharpCompilation user = Compile("User", LanguageVersion.CSharp10, "public class C { public static int A = Other.Read(); }")
            .AddReferences(library.ToMetadataReference());
        Assert.Contains("reads Other.Table", Assert.Single(DialectCheck.Problems(new NanoAssembly(user))));
    }

    [Theory]
    [InlineData("public static void M#() { }", 255, "256 methods")]
    [InlineData("public int F#;", 255, "256 fields")]
    public void A_type_may_have_255_members_of_a_kind(string member, int limit, string reason)
    {
        Assert.Empty(Problems(Repeat(member, limit)));
        Assert.Contains(reason, Assert.Single(Problems(Repeat(member, limit + 1))));
    }

    [Fact]
    public void An_assembly_may_have_64_KiB_of_code()
    {
        // A call is three bytes in a .pe file, and five before.
        Assert.Empty(Problems($"static void M() {{ {Repeat("M();", 21_700)} }}"));
        Assert.Contains("bytes of code", Assert.Single(Problems($"static void M() {{ {Repeat("M();", 21_846)} }}")));
    }

    [Fact]
    public void An_assembly_may_have_64_KiB_of_strings_and_of_array_initialisers()
    {
        Assert.Empty(Problems($"string M() => \"{new string('x', 64_000)}\";"));
        Assert.Contains("names and strings", Assert.Single(Problems($"string M() => \"{new string('é', 32_768)}\";")));
        Assert.Contains("names and strings", Assert.Single(Problems($"[DataRow(\"{new string('x', 65_536)}\")] void M(string s) {{ }}")));
        Assert.Contains("array initialisers", Assert.Single(Problems($"long[] M() => new long[] {{ {Repeat("#,", 8_192)} }};")));
    }

    internal static CSharpCompilation Compile(string name, LanguageVersion version, params string[] sources) => CSharpCompilation.Create(
        name,
        sources.Select(source => CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(version), "C.cs")),
        [LibraryReferences.Get("mscorlib"), LibraryReferences.Get("nanoFramework.TestFramework")],
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, allowUnsafe: true));

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Range(0, count).Select(n => text.Replace("#", $"{n}")));

    private static string[] Problems(string members, LanguageVersion version = LanguageVersion.CSharp10) => DialectCheck.Problems(
        new NanoAssembly(Compile("Probe", version, $"using System; using nanoFramework.TestFramework;\npublic class C {{ {members} }}", Other)));
}
