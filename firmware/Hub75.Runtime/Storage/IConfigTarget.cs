using Hub75.Config;

namespace Hub75.Runtime.Storage;

/// <summary>The device, as the keeper of its config sees it.</summary>
internal interface IConfigTarget
{
    /// <summary>Starts a config, stopping only what the scope reaches. Throws, with the reason as the message, if it cannot run.</summary>
    /// <param name="mustStayReachable">Fail also if a TCP port that was open can no longer be opened.</param>
    void Run(DeviceConfig config, ConfigScope scope, bool mustStayReachable);

    /// <summary>The config last run is here to stay: within the scope, what was set live under the one before ends.</summary>
    void Commit(ConfigScope scope);

    /// <summary>Goes back to the config that was running, with what had been set live.</summary>
    void Restore(DeviceConfig config);

    /// <summary>The managed heap's free bytes, in one piece.</summary>
    long FreeMemory { get; }

    long Milliseconds { get; }

    void Log(string message);
}
