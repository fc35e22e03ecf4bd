#nullable disable
using System.Collections;

namespace nanoFramework.TestFramework;

public static class CollectionAssert
{
    public static void AreEqual(ICollection expected, ICollection actual, string message = "")
    {
        Assert.AreEqual(expected.Count, actual.Count, $"The lengths differ. {message}");
        IEnumerator others = actual.GetEnumerator();
        int index = 0;
        foreach (object element in expected)
        {
            others.MoveNext();
            Assert.AreEqual(element, others.Current, $"At index {index++}. {message}");
        }
    }
}
