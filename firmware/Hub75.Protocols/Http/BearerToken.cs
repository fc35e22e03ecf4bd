namespace Hub75.Protocols.Http;

internal static class BearerToken
{
    /// <summary>Whether an Authorization header bears the token, in a time that depends only on the length of what was sent.</summary>
    public static bool Matches(string authorization, string token)
    {
        const string Scheme = "bearer ";
        if (token.Length == 0 || !authorization.ToLower().StartsWith(Scheme))
        {
            return false;
        }

        char[] given = authorization.Substring(Scheme.Length).Trim().ToCharArray();
        char[] expected = token.ToCharArray();
        int difference = given.Length ^ expected.Length;
        for (int i = 0; i < given.Length; i++)
        {
            difference |= given[i] ^ expected[i % expected.Length];
        }

        return difference == 0;
    }
}
