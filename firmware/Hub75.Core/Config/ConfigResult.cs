namespace Hub75.Config;

/// <summary>What came of reading a config.</summary>
public sealed class ConfigResult
{
    internal ConfigResult(DeviceConfig? config, ConfigProblem[] problems)
    {
        Config = config;
        Problems = problems;
    }

    /// <summary>Null where there are errors.</summary>
    public DeviceConfig? Config { get; }

    /// <summary>Errors and warnings, in the order of their lines.</summary>
    public ConfigProblem[] Problems { get; }

    public bool HasErrors => Config == null;
}
