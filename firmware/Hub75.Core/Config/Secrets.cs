using System.Collections;
using Hub75.Json;

namespace Hub75.Config;

/// <summary>The keys whose values no message or reply may show.</summary>
internal static class Secrets
{
    /// <summary>Each is section.key. A config that was fetched and is sent back keeps them all.</summary>
    public static string[] Paths() => new[] { "control.token", "mqtt.password" };

    /// <summary>Whether a top-level key, in lower case, is a section with a secret.</summary>
    public static bool AreIn(string section)
    {
        foreach (string path in Paths())
        {
            if (path.StartsWith(section + "."))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The secrets that a config has, none of them empty.</summary>
    public static ArrayList ValuesIn(JsonItem root)
    {
        var values = new ArrayList();
        foreach (string path in Paths())
        {
            string[] keys = path.Split('.');
            string value = root.Find(keys[0])?.Find(keys[1])?.Text.Trim(' ') ?? string.Empty;
            if (value.Length > 0)
            {
                values.Add(value);
            }
        }

        return values;
    }

    public static bool AnyIn(string text, ArrayList secrets)
    {
        foreach (string secret in secrets)
        {
            if (text.Contains(secret))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether an item has one of the secrets in its key, its value or any member.</summary>
    public static bool AnyIn(JsonItem item, ArrayList secrets)
    {
        bool holds = secrets.Count > 0 && (AnyIn(item.Key, secrets) || AnyIn(item.Text, secrets));
        for (JsonItem? member = item.First; member != null && !holds; member = member.Next)
        {
            holds = AnyIn(member, secrets);
        }

        return holds;
    }
}
