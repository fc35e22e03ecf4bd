namespace Hub75.Geometry;

/// <summary>mscorlib has no sort.</summary>
internal static class Sorting
{
    /// <summary>Shell sort: in place, and with no recursion.</summary>
    public static void Sort(int[] values)
    {
        for (int gap = values.Length / 2; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11)
        {
            for (int i = gap; i < values.Length; i++)
            {
                int value = values[i];
                int at = i;
                for (; at >= gap && values[at - gap] > value; at -= gap)
                {
                    values[at] = values[at - gap];
                }

                values[at] = value;
            }
        }
    }
}
