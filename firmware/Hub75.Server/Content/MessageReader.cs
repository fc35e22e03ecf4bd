using System.Collections;
using Hub75.Config;
using Hub75.Config.Reading;
using Hub75.Json;

namespace Hub75.Server.Content;

/// <summary>Reads a message in JSON, as the API and MQTT take it.</summary>
internal static class MessageReader
{
    private const int MostProblems = 3;
    private const string Example = "{\"text\": \"Hello\"}";

    /// <summary>Null after any error.</summary>
    public static TextItem? Read(byte[] json, out ConfigProblem[] problems)
    {
        var found = new ProblemList(new ArrayList(), MostProblems);
        TextItem? item = null;
        try
        {
            var root = JsonItem.Parse(json);
            var section = new Section(found, root.Kind == JsonKind.Section ? root : null, string.Empty, "text color font scale speed seconds".Split(' '));
            item = ItemReader.ReadText(section);
            if (!section.Has("text"))
            {
                section.Error("text", "this key is missing; an example is " + Example);
            }
        }
        catch (JsonSyntaxException e)
        {
            found.Add(true, null, string.Empty, e.Message);
        }

        problems = found.ToArray();
        return found.Errors == 0 ? item : null;
    }
}
