using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;
using Mono.Cecil;

namespace Hub75.NanoCheck.Compiling;

/// <summary>An assembly as nanoFramework's build has it just before the metadata processor turns it into a .pe file.</summary>
internal sealed class NanoAssembly
{
    public NanoAssembly(CSharpCompilation compilation)
    {
        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image, options: new EmitOptions(runtimeMetadataVersion: "v4.0.30319"));
        Compilation = compilation;
        Image = image.ToArray();
        CompilerMessages = [.. result.Diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning).Select(found => found.ToString())];
    }

    public CSharpCompilation Compilation { get; }

    /// <summary>The bytes of the .dll or .exe; none if it did not compile.</summary>
    public byte[] Image { get; }

    public IReadOnlyList<string> CompilerMessages { get; }

    public IEnumerable<string> UsedAssemblies => Compilation.GetUsedAssemblyReferences()
        .Select(reference => Compilation.GetAssemblyOrModuleSymbol(reference)!.Name);

    public ModuleDefinition ReadModule() => ModuleDefinition.ReadModule(new MemoryStream(Image));
}
