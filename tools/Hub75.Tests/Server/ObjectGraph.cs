using System.Collections;
using System.Reflection;
using Hub75.Desktop;

namespace Hub75.Tests.Server;

/// <summary>Weighs what one object keeps alive. The process's own memory would include every test running beside this one.</summary>
internal static class ObjectGraph
{
    private const int ObjectBytes = 24;

    public static long Size(object root) => Size(root, new HashSet<object>(ReferenceEqualityComparer.Instance));

    private static long Size(object? item, HashSet<object> seen)
    {
        if (item is null or ValueType or DesktopPlatform || !seen.Add(item))
        {
            return 0;
        }

        return ObjectBytes + item switch
        {
            string text => text.Length,
            Array array when array.GetType().GetElementType().IsPrimitive => Buffer.ByteLength(array),
            IList list => list.Cast<object>().Sum(member => Size(member, seen)),
            _ when item.GetType().Assembly == typeof(DesktopPlatform).Assembly && item is not Delegate =>
                item.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Sum(field => Size(field.GetValue(item), seen)),
            _ => 0,
        };
    }
}
