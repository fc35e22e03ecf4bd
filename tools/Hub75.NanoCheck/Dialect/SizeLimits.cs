using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Hub75.NanoCheck.Dialect;

/// <summary>A .pe file reaches its code and its strings through 16-bit offsets, and counts a type's members in bytes.</summary>
internal static class SizeLimits
{
    private const int HandlerBytes = 12;

    public static IEnumerable<string> Check(ModuleDefinition module)
    {
        (string What, int Count, int Limit)[] sizes =
        [
            ("bytes of code", CodeBytes(module), ushort.MaxValue),
            ("bytes of names and strings", StringBytes(module), ushort.MaxValue),
            ("bytes of array initialisers", module.GetTypes().SelectMany(type => type.Fields).Sum(field => field.InitialValue.Length), ushort.MaxValue),
            .. from type in module.GetTypes()
               from kind in type.Methods.CountBy(method => (method.IsStatic, method.IsVirtual))
               select ($"methods of one kind in {type.Name}", kind.Value, (int)byte.MaxValue),
            .. from type in module.GetTypes()
               from kind in type.Fields.Where(field => !field.IsLiteral).CountBy(field => field.IsStatic)
               select ($"fields of one kind in {type.Name}", kind.Value, (int)byte.MaxValue),
        ];
        return sizes.Where(size => size.Count > size.Limit)
            .Select(size => $"{module.Assembly.Name.Name} has {size.Count} {size.What}; a .pe file holds {size.Limit}. Split it.");
    }

    public static int CodeBytes(ModuleDefinition module) =>
        Bodies(module).Sum(body => body.Instructions.Sum(Bytes) + (body.HasExceptionHandlers ? (body.ExceptionHandlers.Count * HandlerBytes) + 1 : 0));

    /// <summary>A little above the real figure, because nanoCLR has the most common names built in.</summary>
    public static int StringBytes(ModuleDefinition module)
    {
        TypeReference[] types = [.. module.GetTypes(), .. module.GetTypeReferences()];
        HashSet<string> strings =
        [
            .. types.SelectMany(type => new[] { type.Namespace, type.Name }),
            .. module.GetTypes().SelectMany(type => type.Methods.Concat<MemberReference>(type.Fields.Where(field => !field.IsLiteral))).Select(member => member.Name),
            .. module.GetMemberReferences().Select(member => member.Name),
            .. Bodies(module).SelectMany(body => body.Instructions).Select(instruction => instruction.Operand).OfType<string>(),
            .. module.GetCustomAttributes().Where(attribute => attribute.AttributeType.Name == "DataRowAttribute")
                .SelectMany(attribute => attribute.ConstructorArguments).SelectMany(Strings),
        ];
        return strings.Sum(text => Encoding.UTF8.GetByteCount(text) + 1);
    }

    private static IEnumerable<string> Strings(CustomAttributeArgument argument) => argument.Value switch
    {
        string text => [text],
        CustomAttributeArgument boxed => Strings(boxed),
        CustomAttributeArgument[] array => array.SelectMany(Strings),
        _ => [],
    };

    private static IEnumerable<MethodBody> Bodies(ModuleDefinition module) =>
        module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody).Select(method => method.Body);

    // The metadata processor narrows tokens and branch targets to 16 bits.
    private static int Bytes(Instruction instruction) => instruction.OpCode.OperandType switch
    {
        OperandType.InlineSwitch => 2 + (2 * ((Instruction[])instruction.Operand).Length),
        OperandType.InlineString or OperandType.InlineMethod or OperandType.InlineField or OperandType.InlineType or OperandType.InlineBrTarget =>
            instruction.OpCode.Size + 2,
        _ => instruction.GetSize(),
    };
}
