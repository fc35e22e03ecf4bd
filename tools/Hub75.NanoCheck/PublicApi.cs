using Hub75.NanoCheck.Projects;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Hub75.NanoCheck;

/// <summary>
/// The record of a library's public API, one line a member, in PublicApi.txt beside its project. A recorded line that
/// no longer holds is a break. Additions pass, except those that users' own implementations would then lack.
/// </summary>
internal static class PublicApi
{
    private const string Advice = $"\n  If the break is meant, run: {Program.Command} -- api";

    private static readonly SymbolDisplayFormat Format = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces,
        memberOptions: SymbolDisplayMemberOptions.IncludeParameters | SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeModifiers
            | SymbolDisplayMemberOptions.IncludeAccessibility | SymbolDisplayMemberOptions.IncludeConstantValue | SymbolDisplayMemberOptions.IncludeRef,
        parameterOptions: SymbolDisplayParameterOptions.IncludeType | SymbolDisplayParameterOptions.IncludeName | SymbolDisplayParameterOptions.IncludeDefaultValue
            | SymbolDisplayParameterOptions.IncludeParamsRefOut | SymbolDisplayParameterOptions.IncludeExtensionThis,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes | SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static bool IsRecorded(NanoProject project) => !project.IsProgram && project.Property("IsTestProject") is null;

    public static string RecordOf(NanoProject project) => project.Resolve("PublicApi.txt");

    public static string[] Lines(CSharpCompilation library) =>
    [
        .. VisibleTypes(library)
            .SelectMany(type => Traits(type).Select(trait => $"{type}: {trait}").Concat(Members(type).Select(Line)))
            .Order(StringComparer.Ordinal),
    ];

    public static IEnumerable<string> Breaks(CSharpCompilation library, string[] recorded) =>
    [
        .. recorded.Except(Lines(library)).Select(line => $"The public API has lost or changed: {line}{Advice}"),
        .. VisibleTypes(library)
            .Where(type => recorded.Contains($"{type}: {Kind(type)}"))
            .SelectMany(Members).Where(member => member.IsAbstract).Select(Line).Except(recorded)
            .Select(line => $"The public API has gained a member that existing implementations lack: {line}{Advice}"),
    ];

    private static IEnumerable<INamedTypeSymbol> VisibleTypes(CSharpCompilation library) =>
        library.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>().Where(IsVisible);

    private static bool IsVisible(ISymbol symbol) =>
        symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
        && (symbol.ContainingType is null || IsVisible(symbol.ContainingType));

    // Properties and events stand as their accessors, so that gaining a setter is an addition.
    private static IEnumerable<ISymbol> Members(INamedTypeSymbol type) =>
        type.GetMembers().Where(member => member is IMethodSymbol or IFieldSymbol && IsVisible(member))
            .Where(member => member is not IMethodSymbol { MethodKind: MethodKind.Constructor, IsImplicitlyDeclared: true } || !type.IsValueType);

    private static string Line(ISymbol member) => member is IMethodSymbol { AssociatedSymbol: IPropertySymbol property }
        ? $"{member.ContainingType}: {member.ToDisplayString(Format.RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeType))} ({property.Type.ToDisplayString(Format)})"
        : $"{member.ContainingType}: {member.ToDisplayString(Format)}";

    private static string Kind(INamedTypeSymbol type) => type.TypeKind switch
    {
        TypeKind.Class when type.IsStatic => "static class",
        TypeKind.Class when type.IsAbstract => "abstract class",
        TypeKind.Enum => $"enum of {type.EnumUnderlyingType}",
        _ => type.TypeKind.ToString().ToLowerInvariant(),
    };

    private static IEnumerable<string> Traits(INamedTypeSymbol type)
    {
        yield return Kind(type);
        if (type is { TypeKind: TypeKind.Class, IsSealed: false, IsStatic: false })
        {
            yield return "can be derived from";
        }

        foreach (INamedTypeSymbol parent in type.Interfaces.Where(IsVisible))
        {
            yield return $"implements {parent}";
        }

        if (type is { TypeKind: TypeKind.Class, BaseType.SpecialType: not SpecialType.System_Object })
        {
            yield return $"extends {type.BaseType}";
        }
    }
}
