using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Hub75.NanoCheck.Dialect;

internal static class SourceWalk
{
    /// <summary>Every operation in the bodies, initialisers and attributes at or under a node.</summary>
    public static IEnumerable<IOperation> OperationsIn(this SemanticModel model, SyntaxNode root) =>
        from node in root.DescendantNodesAndSelf(parent => !HoldsCode(parent))
        where HoldsCode(node)
        from part in node.ChildNodes().OfType<AttributeListSyntax>().SelectMany(list => list.Attributes).Prepend(node)
        from operation in model.GetOperation(part).DescendantsAndSelf()
        select operation;

    /// <summary>A message in the form that editors link to the source.</summary>
    public static string Problem(this SyntaxNode node, string message) =>
        $"{node.SyntaxTree.FilePath}({node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}): {message}";

    private static bool HoldsCode(SyntaxNode node) =>
        node is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax;
}
