using System.Collections.Concurrent;
using System.Reflection;
using Hub75.NanoCheck.Projects;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Hub75.NanoCheck.Compiling;

/// <summary>What firmware is compiled against: the real mscorlib, and the Declarations folder for every other class library.</summary>
internal static class LibraryReferences
{
    private static readonly Assembly Resources = typeof(LibraryReferences).Assembly;
    private static readonly ConcurrentDictionary<string, Lazy<MetadataReference>> Loaded = new();

    public static MetadataReference Get(string assembly) => Loaded.GetOrAdd(assembly, name => new(() => Load(name))).Value;

    private static MetadataReference Load(string assembly)
    {
        if (assembly == ClassLibrary.Core)
        {
            using Stream image = Resources.GetManifestResourceStream(assembly)!;
            return MetadataReference.CreateFromStream(image);
        }

        string[] needs = ClassLibrary.All.GetValueOrDefault(assembly)?.Needs ?? [];
        return CSharpCompilation.Create(
            assembly,
            Resources.GetManifestResourceNames().Where(name => name.StartsWith($"Declarations/{assembly}/", StringComparison.Ordinal)).Select(Parse),
            needs.Append(ClassLibrary.Core).Select(Get),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary)).ToMetadataReference();
    }

    private static SyntaxTree Parse(string resource)
    {
        using Stream source = Resources.GetManifestResourceStream(resource)!;
        return CSharpSyntaxTree.ParseText(SourceText.From(source), path: resource);
    }
}
