using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>
/// One { } of a config, which may be absent. It reports unknown and repeated keys as it opens. A getter reports a bad
/// value and returns the fallback, so that reading goes on.
/// </summary>
internal sealed class Section
{
    private readonly ProblemList _problems;
    private readonly JsonItem? _json;
    private readonly string _path;
    private readonly string[] _keys;

    // Of each key's value, or 0. The items themselves would take a kilobyte while the config is read.
    private readonly int[] _slots;

    public Section(ProblemList problems, JsonItem? json, string path, string[] keys)
    {
        _problems = problems;
        _json = json;
        _path = path;
        _keys = keys;
        _slots = new int[keys.Length];
        for (JsonItem? member = json?.First; member != null; member = member.Next)
        {
            Take(member);
        }
    }

    /// <summary>The errors in the whole config so far. A check that depends on other values compares it before and after them.</summary>
    public int Errors => _problems.Errors;

    /// <summary>A value as a message shows it.</summary>
    public static string Show(JsonItem value) => value.Kind switch
    {
        JsonKind.Section => "a section in { }",
        JsonKind.List => "a list of " + value.Count,
        JsonKind.Text => Names.Quote(value.Text),
        _ => Names.Clip(value.Text),
    };

    public JsonItem? Find(string key)
    {
        Pause.Sometimes();
        for (int i = 0; i < _keys.Length; i++)
        {
            if (_slots[i] != 0 && _keys[i] == key)
            {
                return _json!.MemberAt(_slots[i]);
            }
        }

        return null;
    }

    public bool Has(string key) => Find(key) != null;

    public Section Open(string key) => Find(key) is JsonItem value ? Open(value, key, ConfigKeys.Of(key)) : Absent(key);

    /// <summary>Opens a value that <paramref name="name"/> names within this section, such as panels[2].</summary>
    public Section Open(JsonItem value, string name, string[] keys)
    {
        if (value.Kind != JsonKind.Section)
        {
            // Whatever stands in place of a section with a secret may well be that.
            string shown = Secrets.AreIn(name) ? "this value" : Show(value);
            Error(value, name, shown + " is not allowed; use a section in { } with " + Names.List(keys));
            return Absent(name);
        }

        return new Section(_problems, value, PathOf(name), keys);
    }

    /// <summary>Null where the key is absent or its value has been refused.</summary>
    public JsonItem? List(string key, int least, int most, string ofWhat)
    {
        JsonItem? list = Find(key);
        if (list != null && (list.Kind != JsonKind.List || list.Count < least || list.Count > most))
        {
            Refuse(key, "a list in [ ] of " + least + " to " + most + " " + ofWhat);
            return null;
        }

        return list;
    }

    public int Integer(string key, int least, int most, int fallback)
    {
        JsonItem? value = Find(key);
        if (value == null)
        {
            return fallback;
        }

        if (value.TryGetInteger(out int number) && number >= least && number <= most)
        {
            return number;
        }

        Refuse(key, most == least + 1 ? least + " or " + most : "a whole number from " + least + " to " + most);
        return fallback;
    }

    /// <summary>One of a few whole numbers; the first is the default.</summary>
    public int OneOf(string key, int[] allowed)
    {
        JsonItem? value = Find(key);
        if (value == null)
        {
            return allowed[0];
        }

        bool isWhole = value.TryGetInteger(out int number);
        foreach (int option in allowed)
        {
            if (isWhole && number == option)
            {
                return number;
            }
        }

        string list = allowed[0].ToString();
        for (int i = 1; i < allowed.Length; i++)
        {
            list += (i == allowed.Length - 1 ? " or " : ", ") + allowed[i];
        }

        Refuse(key, list);
        return allowed[0];
    }

    /// <summary><paramref name="otherwise"/> starts the message's list of what is allowed.</summary>
    public double Number(string key, double least, double most, double fallback, string otherwise = "")
    {
        JsonItem? value = Find(key);
        if (value == null)
        {
            return fallback;
        }

        if (value.TryGetNumber(out double number) && number >= least && number <= most)
        {
            return number;
        }

        Refuse(key, new TextBuilder().Append(otherwise).Append("a number from ").Append(least, 3).Append(" to ").Append(most, 3).ToString());
        return fallback;
    }

    public bool Boolean(string key, bool fallback)
    {
        JsonItem? value = Find(key);
        if (value == null)
        {
            return fallback;
        }

        if (value.TryGetBoolean(out bool flag))
        {
            return flag;
        }

        Refuse(key, "true or false");
        return fallback;
    }

    /// <summary>The index of the value among the names, or of the name that it is an alias of; 0 by default.</summary>
    public int Choice(string key, string[] names, string aliases = "")
    {
        JsonItem? value = Find(key);
        int index = value == null ? 0 : Names.IndexOf(names, aliases.Length == 0 ? value.Text : Names.Resolve(aliases, value.Text));
        if (index < 0)
        {
            Refuse(key, Names.List(names));
        }

        return index < 0 ? 0 : index;
    }

    /// <summary>Reports each of these keys that is absent.</summary>
    public void Require(string keys, string example)
    {
        foreach (string key in keys.Split(' '))
        {
            if (_json != null && !Has(key))
            {
                Error(key, "this key is missing; an example is " + example);
            }
        }
    }

    /// <summary>Reports the value of a key that is present, and what is allowed instead.</summary>
    public void Refuse(string key, string allowed)
    {
        JsonItem value = Find(key)!;
        string[] parts = value.Text.Trim().Split(',');
        bool hasComma = parts.Length == 2 && Numbers.TryParse(parts[0] + "." + parts[1], out _);
        string fault = hasComma ? " has a decimal comma or a thousands separator, which JSON lacks (write 2.5, 1000)" : " is not allowed";
        bool mayBeSecret = value.Kind == JsonKind.Text && Secrets.AreIn(_path);
        Error(key, (mayBeSecret ? "this value (not shown)" : Show(value)) + fault + "; use " + allowed);
    }

    /// <summary>Reports at the key's line or, where it is absent, at the section's.</summary>
    public void Error(string key, string message) => Error(Find(key) ?? _json, key, message);

    public void Error(JsonItem? where, string name, string message) => _problems.Add(true, where, PathOf(name), message);

    public void Warn(string key, string message) => _problems.Add(false, Find(key) ?? _json, PathOf(key), message);

    public string PathOf(string name) => _path.Length == 0 ? name : _path + "." + name;

    private Section Absent(string name) => new(_problems, null, PathOf(name), new string[0]);

    private void Take(JsonItem member)
    {
        string written = member.Key;
        string lower = written.Trim().ToLower();
        for (int i = 0; i < _keys.Length; i++)
        {
            if (_keys[i].ToLower() != lower)
            {
                continue;
            }

            if (_slots[i] != 0)
            {
                Error(member, _keys[i], "duplicate key: it is also on line " + _json!.MemberAt(_slots[i]).Line + ", so it is unclear which is meant; keep one");
            }
            else if (!_problems.Ignores(_path, _keys[i]))
            {
                _slots[i] = member.Slot;
            }

            return;
        }

        string quoted = Names.Quote(written);
        string message = _problems.KeepsWarnings ? "unknown key, ignored; " + Suggest(written) : string.Empty;
        _problems.Add(false, member, PathOf(quoted.Substring(1, quoted.Length - 2)), message);
    }

    private string Suggest(string unknown)
    {
        string homes = string.Empty;
        if (Names.IndexOf(_keys, unknown) < 0 && unknown.Length > 2)
        {
            foreach (string section in ConfigKeys.Sections())
            {
                homes += Names.IndexOf(ConfigKeys.Of(section), unknown) < 0 ? string.Empty : " " + section;
            }
        }

        string meant = Names.Resolve(ConfigKeys.Synonyms, unknown);
        string nearest = "the nearest known key is \"" + Names.Nearest(_keys, Names.IndexOf(_keys, meant) < 0 ? unknown : meant) + "\"";
        if (ConfigKeys.IsForCredentials(unknown))
        {
            return "Wi-Fi settings are not kept in this file (hub75 flash --wifi stores them), and " + nearest;
        }

        return homes.Length == 0 ? nearest : "it belongs in " + Names.List(homes.Trim().Split(' ')) + ", and here " + nearest;
    }
}
