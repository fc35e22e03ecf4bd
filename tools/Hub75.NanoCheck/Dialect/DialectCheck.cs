using Hub75.NanoCheck.Compiling;
using Mono.Cecil;

namespace Hub75.NanoCheck.Dialect;

internal static class DialectCheck
{
    /// <summary>Every reason why an assembly would not build for nanoCLR, or not run there as it does on the desktop.</summary>
    public static string[] Problems(NanoAssembly assembly)
    {
        if (assembly.CompilerMessages.Count > 0)
        {
            return [.. assembly.CompilerMessages];
        }

        using ModuleDefinition module = assembly.ReadModule();
        return [.. DialectRules.Check(assembly.Compilation), .. StaticInitialisers.Check(assembly.Compilation), .. SizeLimits.Check(module)];
    }
}
