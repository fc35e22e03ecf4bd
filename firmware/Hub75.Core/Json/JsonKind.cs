namespace Hub75.Json;

/// <summary>What a <see cref="JsonItem"/> holds.</summary>
public enum JsonKind
{
    Null,
    Boolean,
    Number,
    Text,
    List,
    Section,
}
