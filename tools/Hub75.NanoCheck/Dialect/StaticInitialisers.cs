using Hub75.NanoCheck.Projects;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Hub75.NanoCheck.Dialect;

/// <summary>
/// nanoCLR runs all static constructors before Main, in the order they are stored and not on first use. So one that
/// reads another class's static state, itself or through any call, may see 0 or null.
/// </summary>
internal sealed class StaticInitialisers
{
    private readonly CSharpCompilation[] _compilations;
    private readonly Dictionary<SyntaxTree, SemanticModel> _models;

    private StaticInitialisers(CSharpCompilation compilation)
    {
        _compilations = [compilation, .. compilation.References.OfType<CompilationReference>().Select(reference => (CSharpCompilation)reference.Compilation)];
        _models = _compilations.SelectMany(each => each.SyntaxTrees.Select(tree => each.GetSemanticModel(tree))).ToDictionary(model => model.SyntaxTree);
    }

    public static IEnumerable<string> Check(CSharpCompilation compilation)
    {
        var check = new StaticInitialisers(compilation);
        return (
            from type in TypesOf(compilation)
            from initialiser in Initialisers(type, isStatic: true)
            from state in check.Reach(initialiser, []).Select(operation => ForeignState(operation, type))
            where state is not null
            select initialiser.Problem($"A static initialiser reads {state}, which nanoCLR may not have set yet.")).Distinct();
    }

    private static IEnumerable<INamedTypeSymbol> TypesOf(CSharpCompilation compilation) =>
        compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>();

    private static IEnumerable<SyntaxNode> Declarations(ISymbol symbol) => symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax());

    private static IEnumerable<SyntaxNode> Initialisers(INamedTypeSymbol type, bool isStatic) =>
        type.GetMembers().Where(member => member.IsStatic == isStatic).SelectMany(Declarations).Select(node => node switch
        {
            VariableDeclaratorSyntax field => field.Initializer,
            PropertyDeclarationSyntax property => property.Initializer,
            ConstructorDeclarationSyntax when isStatic => node,
            _ => null,
        }).OfType<SyntaxNode>();

    private static string? ForeignState(IOperation operation, INamedTypeSymbol owner)
    {
        ISymbol? state = operation switch
        {
            IFieldReferenceOperation { Field: { IsStatic: true, IsConst: false } field } => field,
            IPropertyReferenceOperation { Property: { IsStatic: true } property } when HasBackingField(property) => property,
            _ => null,
        };

        // mscorlib is always loaded first.
        return state is null || state.ContainingAssembly.Name == ClassLibrary.Core || Same(state.ContainingType, owner) ? null : $"{state.ContainingType.Name}.{state.Name}";
    }

    private static bool HasBackingField(IPropertySymbol property) =>
        property.ContainingType.GetMembers().OfType<IFieldSymbol>().Any(field => Same(field.AssociatedSymbol, property));

    private static bool Same(ISymbol? one, ISymbol? other) => SymbolEqualityComparer.Default.Equals(one, other);

    private static IMethodSymbol?[] Called(IOperation operation) => operation switch
    {
        IInvocationOperation call => [call.TargetMethod],
        IObjectCreationOperation creation => [creation.Constructor],
        IPropertyReferenceOperation access => [access.Property.GetMethod, access.Property.SetMethod],
        IMethodReferenceOperation reference => [reference.Method],
        IBinaryOperation binary => [binary.OperatorMethod],
        IUnaryOperation unary => [unary.OperatorMethod],
        IConversionOperation conversion => [conversion.OperatorMethod],
        _ => [],
    };

    private static bool Overrides(IMethodSymbol method, IMethodSymbol target) =>
        method.OverriddenMethod is { } overridden && (Same(overridden, target) || Overrides(overridden, target));

    /// <summary>The operations of some code and of all that it may call.</summary>
    private IEnumerable<IOperation> Reach(SyntaxNode code, HashSet<SyntaxNode> seen) =>
        seen.Add(code) && _models.TryGetValue(code.SyntaxTree, out SemanticModel? model)
            ? model.OperationsIn(code).SelectMany(operation =>
                Called(operation).OfType<IMethodSymbol>().SelectMany(CodeOf).SelectMany(callee => Reach(callee, seen)).Prepend(operation))
            : [];

    private IEnumerable<SyntaxNode> CodeOf(IMethodSymbol method)
    {
        if (method.MethodKind == MethodKind.Constructor)
        {
            // A constructor that the compiler wrote has no source in which to find the call to its base.
            IEnumerable<IMethodSymbol> bases = method.IsImplicitlyDeclared ? method.ContainingType.BaseType?.InstanceConstructors ?? [] : [];
            return [.. Declarations(method), .. Initialisers(method.ContainingType, isStatic: false), .. bases.SelectMany(CodeOf)];
        }

        IEnumerable<ISymbol> implementations = !method.IsAbstract && !method.IsVirtual && !method.IsOverride ? [] :
            from type in _compilations.SelectMany(TypesOf)
            from candidate in type.GetMembers().OfType<IMethodSymbol>()
            where Overrides(candidate, method) || Same(type.FindImplementationForInterfaceMember(method), candidate)
            select candidate;
        return implementations.Prepend(method).SelectMany(Declarations);
    }
}
