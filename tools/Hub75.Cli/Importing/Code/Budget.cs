namespace Hub75.Cli.Importing.Code;

/// <summary>Limits the work on a file, whose names may refer to each other without end.</summary>
internal sealed class Budget
{
    private const int MostDepth = 100;
    private const int StepsForOneValue = 5000;

    private int _stepsLeft = 100 * StepsForOneValue;
    private int _steps;
    private int _depth;

    public Value Spend(Func<Value> work)
    {
        _steps = _depth == 0 ? 0 : _steps + 1;
        if (_depth >= MostDepth || _steps > StepsForOneValue || _stepsLeft == 0)
        {
            return Value.NotKnown("it refers to itself, or is too involved to follow");
        }

        _stepsLeft--;
        _depth++;
        Value value = work();
        _depth--;
        return value;
    }
}
