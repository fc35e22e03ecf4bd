using Hub75.Json;

namespace Hub75.Config.Reading;

/// <summary>Reads a panel's "rowOrder".</summary>
internal static class RowOrderReader
{
    public const string Key = "rowOrder";

    /// <summary>Null where the key is absent or has been refused. The height is 0 where it is not known.</summary>
    public static int[]? Read(Section section, int height)
    {
        JsonItem? list = section.List(Key, 1, ConfigLimits.PanelHeight, "row numbers, such as [3, 2, 1, 0]");
        if (list == null)
        {
            return null;
        }

        var order = new int[list.Count];
        var isListed = new bool[order.Length];
        int i = 0;
        for (JsonItem? item = list.First; item != null; item = item.Next, i++)
        {
            bool isRow = item.TryGetInteger(out int row) && row >= 0 && row < order.Length;
            if (!isRow || isListed[row])
            {
                section.Error(item, Key + "[" + i + "]", Section.Show(item) + (isRow ? " is listed twice" : " is not allowed")
                    + "; a list of " + order.Length + " has each number from 0 to " + (order.Length - 1) + " once");
                return null;
            }

            order[i] = row;
            isListed[row] = true;
        }

        if (height % order.Length != 0)
        {
            section.Refuse(Key, "one for all " + height + " rows, or a shorter one that repeats and so divides " + height);
            return null;
        }

        return order;
    }
}
