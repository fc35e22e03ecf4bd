using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Hub75.Tests.Interop;

/// <summary>What nanoCLR matches an interop assembly and its native side by.</summary>
/// <param name="Slots">A mangled name for each extern, and NULL for each managed method.</param>
internal sealed partial record InteropTable(string Name, string Version, uint Checksum, string[] Slots)
{
    private const string ManagedSlot = "NULL";

    /// <summary>Works the table out as nanoFramework's metadata processor does.</summary>
    public static InteropTable OfAssembly(ModuleDefinition module)
    {
        string name = module.Assembly.Name.Name;
        MethodDefinition[] methods = [.. module.GetTypes().SelectMany(type => type.Methods.OrderBy(Rank))];
        string[] slots = [.. methods.Select(method => method.HasBody ? ManagedSlot : Mangle(method))];

        // The sum starts at the first extern's name, so it cannot see a managed method before that. The slots can.
        string summed = string.Concat(methods.Zip(slots).SkipWhile(entry => entry.First.HasBody).Select((entry, index) =>
            index == 0 || entry.First.HasBody
                ? entry.Second
                : name + entry.First.DeclaringType.FullName.Replace('.', '_') + entry.Second));

        CustomAttribute version = module.Assembly.CustomAttributes
            .Single(attribute => attribute.AttributeType.Name == "AssemblyNativeVersionAttribute");
        return new InteropTable(name, (string)version.ConstructorArguments[0].Value, Crc32(summed), slots);
    }

    /// <summary>Reads the table from the C++ that defines it.</summary>
    public static InteropTable OfSource(string source)
    {
        Match table = TablePattern().Match(source);
        Match record = RecordPattern().Match(source);
        Assert.True(table.Success && record.Success, "The source has no method table, or no assembly record.");
        return new InteropTable(
            record.Groups["name"].Value,
            string.Join('.', Split(record.Groups["version"].Value)),
            uint.Parse(record.Groups["checksum"].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture),
            Split(table.Groups[1].Value));
    }

    /// <summary>What the native side must change in order to match this table.</summary>
    public IEnumerable<string> Differences(InteropTable native)
    {
        if (native.Name != Name || native.Version != Version)
        {
            yield return $"The record must name {Name} {Version}.";
        }

        if (native.Checksum != Checksum)
        {
            yield return $"The checksum must be 0x{Checksum:X8}.";
        }

        if (!native.Slots.SequenceEqual(Slots))
        {
            yield return $"The table must be: {string.Join(", ", Slots)}";
        }
    }

    private static int Rank(MethodDefinition method) => method.IsVirtual ? 0 : method.IsStatic ? 2 : 1;

    private static string Mangle(MethodDefinition method) =>
        method.Name + (method.IsStatic ? "___STATIC__" : "___") + string.Join(
            "__", method.Parameters.Select(parameter => parameter.ParameterType).Prepend(method.ReturnType).Select(Mangle));

    private static string Mangle(TypeReference type) => type.MetadataType switch
    {
        MetadataType.Array => "SZARRAY_" + Mangle(type.GetElementType()),
        MetadataType.Byte => "U1",
        MetadataType.UInt16 => "U2",
        MetadataType.Int32 => "I4",
        _ => throw new NotSupportedException($"native-interop/nanoclr/call.h cannot pass {type}."),
    };

    // High bit first, from zero and with no final inversion, which System.IO.Hashing does not offer.
    private static uint Crc32(string text)
    {
        uint crc = 0;
        foreach (byte value in Encoding.ASCII.GetBytes(text))
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ (crc >> 31 == 1 ? 0x04C11DB7u : 0);
            }
        }

        return crc;
    }

    private static string[] Split(string list) =>
        list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"method_lookup\[\] = \{([^}]*)\}")]
    private static partial Regex TablePattern();

    [GeneratedRegex("""g_CLR_AssemblyNative_\w+ = \{\s*"(?<name>[^"]+)",\s*0x(?<checksum>\w+),\s*method_lookup,\s*\{(?<version>[^}]+)\}""")]
    private static partial Regex RecordPattern();
}
