using Hub75.Json;

namespace Hub75.Simulator;

public static class JsonItems
{
    /// <summary>The members of a list or a section. The firmware's parser has no generics with which to offer this.</summary>
    public static IEnumerable<JsonItem> Members(this JsonItem parent)
    {
        for (JsonItem? member = parent.First; member is not null; member = member.Next)
        {
            yield return member;
        }
    }
}
