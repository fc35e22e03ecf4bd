using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Hub75.NanoCheck.Dialect;

/// <summary>C# that compiles against nanoFramework's mscorlib, and then fails or behaves differently on nanoCLR.</summary>
internal static class DialectRules
{
    private const string Generics = "Generics crash nanoCLR, even unused ones. Use arrays, ArrayList or your own delegate type.";

    private static readonly (Func<SyntaxNode, bool> Matches, string Message)[] SyntaxRules =
    [
        (node => node is GenericNameSyntax or TypeParameterListSyntax, Generics),
        (node => node is ArrayRankSpecifierSyntax { Rank: > 1 } or ImplicitArrayCreationExpressionSyntax { Commas.Count: > 0 },
            "A multi-dimensional array crashes nanoCLR as it loads. Use a flat or a jagged array."),
        (node => node is BlockSyntax or ArrowExpressionClauseSyntax && node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is InterfaceDeclarationSyntax,
            "An interface member with a body throws on nanoCLR. Use an abstract class."),
        (node => node is StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax or PointerTypeSyntax or FunctionPointerTypeSyntax,
            "nanoFramework has no pointers and no stackalloc."),
        (node => node.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement,
            "checked never throws on nanoCLR. Compare with the limit instead."),
    ];

    private static readonly (Func<IOperation, bool> Matches, string Message)[] OperationRules =
    [
        (operation => operation.Type is INamedTypeSymbol { IsGenericType: true } || operation is IInvocationOperation { TargetMethod.IsGenericMethod: true }, Generics),
        (MakesUnsignedSigned, "On nanoCLR a uint or ulong stays unsigned through a cast to a signed type. Keep to int and long."),
        (operation => operation.Type?.TypeKind == TypeKind.Enum && BecomesText(operation), "On nanoCLR an enum's text is its number. Spell the name out."),
        (operation => operation is IInvocationOperation { TargetMethod.Name: "TryParse", TargetMethod.ContainingType.SpecialType: not SpecialType.None } && IsIgnored(operation),
            "On nanoCLR a failed TryParse does not leave 0. Test its result."),
        (operation => operation is ILiteralOperation { ConstantValue.Value: string text } && text.Contains('\0'), "On nanoCLR a string ends at its first NUL. Use bytes."),
        (operation => operation is IAttributeOperation { Operation: IObjectCreationOperation { Type.Name: "DataRowAttribute" } row } && HasUnreadableValue(row),
            "nanoCLR reads only numbers, bools and strings from a DataRow."),
    ];

    public static IEnumerable<string> Check(CSharpCompilation compilation)
    {
        if (compilation.LanguageVersion > LanguageVersion.CSharp10)
        {
            yield return $"{compilation.AssemblyName}: From C# 11 on, the metadata processor puts attributes on the wrong members, so tests go missing. Set LangVersion to 10.0.";
        }

        foreach (string problem in compilation.SyntaxTrees.SelectMany(tree => Check(compilation.GetSemanticModel(tree))).Distinct())
        {
            yield return problem;
        }
    }

    private static IEnumerable<string> Check(SemanticModel model) =>
    [
        .. from node in model.SyntaxTree.GetRoot().DescendantNodes()
           from rule in SyntaxRules
           where rule.Matches(node)
           select node.Problem(rule.Message),
        .. from operation in model.OperationsIn(model.SyntaxTree.GetRoot())
           from rule in OperationRules
           where rule.Matches(operation)
           select operation.Syntax.Problem(rule.Message),
    ];

    private static bool MakesUnsignedSigned(IOperation operation) => operation switch
    {
        IConversionOperation { ConstantValue.HasValue: false } cast => IsUnsigned(cast.Operand.Type) && IsSigned(cast.Type),
        IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation variable, Collection: IConversionOperation { Operand.Type: IArrayTypeSymbol array } } =>
            IsUnsigned(array.ElementType) && IsSigned(variable.Symbol.Type),
        _ => false,
    };

    private static bool IsUnsigned(ITypeSymbol? type) =>
        Underlying(type) is SpecialType.System_UInt32 or SpecialType.System_UInt64 or SpecialType.System_UIntPtr;

    private static bool IsSigned(ITypeSymbol? type) =>
        Underlying(type) is SpecialType.System_SByte or SpecialType.System_Int16 or SpecialType.System_Int32 or SpecialType.System_Int64 or SpecialType.System_IntPtr;

    private static SpecialType? Underlying(ITypeSymbol? type) => ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type)?.SpecialType;

    private static bool BecomesText(IOperation value) => value.Parent switch
    {
        IConversionOperation { Type.SpecialType: SpecialType.System_Object } boxed => BecomesText(boxed),
        IArrayInitializerOperation { Parent: IArrayCreationOperation arguments } => BecomesText(arguments),
        IArgumentOperation { Parent: IInvocationOperation call } => call.TargetMethod.ContainingType.SpecialType == SpecialType.System_String,
        IBinaryOperation or ICompoundAssignmentOperation => value.Parent.Type?.SpecialType == SpecialType.System_String,
        IInterpolationOperation or IInvocationOperation { TargetMethod.Name: nameof(ToString) } => true,
        _ => false,
    };

    private static bool IsIgnored(IOperation call) =>
        call.Parent is IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation };

    private static bool HasUnreadableValue(IObjectCreationOperation row) =>
        row.Descendants().OfType<IConversionOperation>().Where(boxed => boxed.Type?.SpecialType == SpecialType.System_Object)
            .Any(value => value.Operand.Type?.SpecialType is null or SpecialType.None or SpecialType.System_Char);
}
