namespace Hub75.Timing;

/// <summary>A time zone as POSIX writes it, such as CET-1CEST,M3.5.0,M10.5.0/3. nanoCLR knows only UTC.</summary>
internal sealed class ZoneRule
{
    public const int SecondsInDay = 86_400;

    private const int SecondsInHour = 3600;
    private const int Bad = int.MinValue;

    private int _winter;
    private int _summer;

    // For the start of summer time and for its end: month, week, weekday and local second. Null where there is none.
    private int[]? _starts;
    private int[]? _ends;

    /// <summary>Null unless it is such a rule, with any summer time's dates in the form Mmonth.week.day.</summary>
    public static ZoneRule? Parse(string text)
    {
        char[] chars = (text + " ").ToCharArray();
        int at = 0;
        int west = SkipName(chars, ref at) ? ReadTime(chars, ref at, 24) : Bad;
        if (west == Bad)
        {
            return null;
        }

        var rule = new ZoneRule { _winter = -west };
        if (at == chars.Length - 1)
        {
            return rule;
        }

        west = !SkipName(chars, ref at) ? Bad : chars[at] == ',' ? west - SecondsInHour : ReadTime(chars, ref at, 24);
        rule._summer = -west;
        rule._starts = ReadChange(chars, ref at);
        rule._ends = ReadChange(chars, ref at);
        return west != Bad && rule._starts != null && rule._ends != null && at == chars.Length - 1 ? rule : null;
    }

    /// <summary>Both count seconds from 1970.</summary>
    public long ToLocal(long utc)
    {
        if (_starts == null || _ends == null)
        {
            return utc + _winter;
        }

        int day = (int)((utc + _winter) / SecondsInDay);
        int year = 1970 + (day / 365);
        year -= FirstDayOf(year, 1) > day ? 1 : 0;
        long starts = LocalTimeOf(_starts, year) - _winter;
        long ends = LocalTimeOf(_ends, year) - _summer;
        return utc + ((starts < ends ? utc >= starts && utc < ends : utc >= starts || utc < ends) ? _summer : _winter);
    }

    // Counted from 1970. Month 13 is the next January.
    private static int FirstDayOf(int year, int month)
    {
        // With years that begin in March, a leap day comes last.
        year -= month < 3 ? 1 : 0;
        int daysBefore = ((153 * (month < 3 ? month + 9 : month - 3)) + 2) / 5;
        return (year * 365) + (year / 4) - (year / 100) + (year / 400) + daysBefore - 719_468;
    }

    private static long LocalTimeOf(int[] change, int year)
    {
        const int Thursday = 4;
        int first = FirstDayOf(year, change[0]);
        int day = first + ((change[2] + 7 - ((first + Thursday) % 7)) % 7) + (7 * (change[1] - 1));
        day -= day >= FirstDayOf(year, change[0] + 1) ? 7 : 0;
        return ((long)day * SecondsInDay) + change[3];
    }

    private static bool Skip(char[] chars, ref int at, char wanted)
    {
        bool found = chars[at] == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private static bool SkipName(char[] chars, ref int at)
    {
        bool quoted = Skip(chars, ref at, '<');
        int start = at;
        while ((chars[at] | 0x20) is >= 'a' and <= 'z' || (quoted && chars[at] is '+' or '-' or (>= '0' and <= '9')))
        {
            at++;
        }

        return at - start >= 3 && (!quoted || Skip(chars, ref at, '>'));
    }

    private static int ReadNumber(char[] chars, ref int at, int least, int most)
    {
        int start = at;
        int number = 0;
        while (chars[at] is >= '0' and <= '9' && number <= most)
        {
            number = (number * 10) + (chars[at++] - '0');
        }

        return at > start && number >= least && number <= most ? number : Bad;
    }

    private static int ReadTime(char[] chars, ref int at, int mostHours)
    {
        bool negative = !Skip(chars, ref at, '+') && Skip(chars, ref at, '-');
        int hours = ReadNumber(chars, ref at, 0, mostHours);
        int minutes = Skip(chars, ref at, ':') ? ReadNumber(chars, ref at, 0, 59) : 0;
        int seconds = Skip(chars, ref at, ':') ? ReadNumber(chars, ref at, 0, 59) : 0;
        return (hours | minutes | seconds) < 0 ? Bad : ((hours * SecondsInHour) + (minutes * 60) + seconds) * (negative ? -1 : 1);
    }

    private static int[]? ReadChange(char[] chars, ref int at)
    {
        int month = Skip(chars, ref at, ',') && Skip(chars, ref at, 'M') ? ReadNumber(chars, ref at, 1, 12) : Bad;
        int week = Skip(chars, ref at, '.') ? ReadNumber(chars, ref at, 1, 5) : Bad;
        int weekday = Skip(chars, ref at, '.') ? ReadNumber(chars, ref at, 0, 6) : Bad;
        int second = Skip(chars, ref at, '/') ? ReadTime(chars, ref at, 167) : 2 * SecondsInHour;
        return (month | week | weekday) < 0 || second == Bad ? null : new[] { month, week, weekday, second };
    }
}
