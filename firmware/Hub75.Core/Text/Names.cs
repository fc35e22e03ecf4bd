namespace Hub75.Text;

/// <summary>Matches names as people type them, and lists names in messages.</summary>
internal static class Names
{
    private const int LongestCompared = 40;

    /// <summary>In lower case, without hyphens, underscores and spaces.</summary>
    public static string Plain(string name) => string.Concat(name.ToLower().Split('-', '_', ' '));

    /// <summary>The index of the name that has the same <see cref="Plain"/> form, or -1.</summary>
    public static int IndexOf(string[] names, string name)
    {
        string plain = Plain(name);
        for (int i = 0; i < names.Length; i++)
        {
            if (Plain(names[i]) == plain)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>The real name for an alias, from a list of pairs "alias=name"; any other name as it is.</summary>
    public static string Resolve(string aliases, string name)
    {
        string[] pairs = aliases.Split(' ', '=');
        int at = IndexOf(pairs, name);
        return at < 0 ? name : pairs[at | 1];
    }

    /// <summary>"a", "b" or "c", with the quotes.</summary>
    public static string List(string[] names)
    {
        string list = string.Empty;
        for (int i = 0; i < names.Length; i++)
        {
            list += (i == 0 ? "\"" : (i == names.Length - 1 ? " or \"" : ", \"")) + names[i] + "\"";
        }

        return list;
    }

    /// <summary>A user's text in quotes, escaped and cut to a length that suits a message.</summary>
    public static string Quote(string text) => new TextBuilder().AppendQuoted(Clip(text)).ToString();

    public static string Clip(string text) =>
        text.Length > LongestCompared ? new TextBuilder().Append(new string(text.ToCharArray(), 0, LongestCompared)).ToString() + "..." : text;

    /// <summary>The name that takes the fewest edits. One that contains the text, or is in it, ranks between one edit and two.</summary>
    public static string Nearest(string[] names, string text)
    {
        string plain = Plain(Clip(text));
        string nearest = names[0];
        int fewest = int.MaxValue;
        foreach (string name in names)
        {
            Pause.Now();
            string other = Plain(name);
            int edits = Edits(plain.ToCharArray(), other.ToCharArray());
            bool isPart = plain.Length > 2 && other.Length > 2 && (plain.Contains(other) || other.Contains(plain));
            int score = isPart && edits > 1 ? 3 : edits * 2;
            if (score < fewest)
            {
                fewest = score;
                nearest = name;
            }
        }

        return nearest;
    }

    /// <summary>Levenshtein's distance.</summary>
    private static int Edits(char[] from, char[] to)
    {
        int[] row = new int[to.Length + 1];
        for (int j = 0; j <= to.Length; j++)
        {
            row[j] = j;
        }

        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int changed = diagonal + (letter == to[j - 1] ? 0 : 1);
                diagonal = row[j];
                int shifted = (row[j - 1] < diagonal ? row[j - 1] : diagonal) + 1;
                row[j] = changed < shifted ? changed : shifted;
            }
        }

        return row[to.Length];
    }
}
