using Hub75.NanoCheck.Compiling;
using Hub75.Tests.Nano;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Hub75.Tests.Interop;

public class InteropTableTests
{
    private const string Extern = "[System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.InternalCall)] public static extern";

    private static NanoAssembly Assembly => NanoFirmware.Build["Hub75.Interop"];

    private static string NativeSource => File.ReadAllText(Repository.PathOf("native-interop/nanoclr/Hub75_Interop.cpp"));

    private static SyntaxTree Externs => Assembly.Compilation.SyntaxTrees.Single(tree => Path.GetFileName(tree.FilePath) == "Native.cs");

    [Fact]
    public void The_native_side_matches_the_compiled_assembly() =>
        NanoFirmware.AssertNone(InteropTable.OfAssembly(Assembly.ReadModule()).Differences(InteropTable.OfSource(NativeSource)));

    // The checksums are those that nanoFramework's metadata processor gave for these classes.
    [Theory]
    [InlineData($"{Extern} int A();", 0x50EBE366)]
    [InlineData($"{Extern} int A(); {Extern} int B(int a, byte[] b, ushort[] c, int[] d);", 0x49C132AE)]
    [InlineData($"static void M() {{ }} {Extern} int A(); static void N() {{ }} {Extern} int B(int a);", 0x98971531)]
    public void The_checksum_is_the_metadata_processors(string members, uint checksum) =>
        Assert.Equal(checksum, TableOf($"namespace Hub75.Interop {{ public static class Native {{ {members} }} }}").Checksum);

    [Theory]
    [InlineData("Stop(int unit)", "Stop(int unit, int more)", "checksum", "table")]
    [InlineData("int Stop(", "int Halt(", "checksum", "table")]
    [InlineData("ResetReason();", "ResetReason(); static void Managed() { }", "checksum", "table")]
    [InlineData("class Native", "class Externs", "checksum")]
    [InlineData("class Native\n    {", "class Native { static void Managed() { }", "table")]
    public void A_change_to_the_externs_is_noticed(string from, string to, params string[] noticedBy) =>
        AssertNoticed(noticedBy, TableOf(Externs.ToString().ReplaceLineEndings("\n").Replace(from, to, StringComparison.Ordinal)), NativeSource);

    [Theory]
    [InlineData("    Stop___STATIC__I4__I4,\n    FreeDmaBytes___STATIC__I4__I4,", "FreeDmaBytes___STATIC__I4__I4, Stop___STATIC__I4__I4,", "table")]
    [InlineData("method_lookup, {", "method_lookup, {9", "record")]
    public void A_change_to_the_native_side_is_noticed(string from, string to, string noticedBy) =>
        AssertNoticed([noticedBy], InteropTable.OfAssembly(Assembly.ReadModule()), NativeSource.ReplaceLineEndings("\n").Replace(from, to, StringComparison.Ordinal));

    private static void AssertNoticed(string[] parts, InteropTable managed, string nativeSource) =>
        Assert.Equal(parts, managed.Differences(InteropTable.OfSource(nativeSource)).Select(difference => difference.Split(' ')[1]));

    private static InteropTable TableOf(string externs)
    {
        CSharpCompilation changed = Assembly.Compilation.ReplaceSyntaxTree(Externs, Externs.WithChangedText(SourceText.From(externs)));
        return InteropTable.OfAssembly(new NanoAssembly(changed).ReadModule());
    }
}
