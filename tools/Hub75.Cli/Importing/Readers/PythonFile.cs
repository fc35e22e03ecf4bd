using Hub75.Cli.Importing.Code;

namespace Hub75.Cli.Importing.Readers;

internal static class PythonFile
{
    /// <param name="gather">Fills the settings; false where the code is not of its kind.</param>
    public static bool Gather(string text, Settings settings, Func<SourceCode, bool> gather)
    {
        var code = new SourceCode(Lexer.Read(text, Language.Python), Language.Python);
        bool isFound = gather(code);
        if (isFound && code.UnclosedLine is int line)
        {
            settings.Error(line, "a bracket here is not closed, so what follows cannot be read");
        }

        return isFound;
    }
}
