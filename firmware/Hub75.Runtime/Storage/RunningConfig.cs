using System;
using Hub75.Config;

namespace Hub75.Runtime.Storage;

internal enum ConfigOrigin
{
    Stored,
    LastGood,
    Default,
    Trial,
}

/// <summary>A config that has started, and the text that it was read from.</summary>
internal sealed class RunningConfig
{
    private string? _tag;

    /// <param name="before">The one that it takes over from, if any.</param>
    public RunningConfig(byte[] text, DeviceConfig config, ConfigOrigin origin, IgnoredKeys? ignored, RunningConfig? before)
    {
        Text = text;
        Config = config;
        Origin = origin;
        Ignored = ignored;
        _tag = before != null && before._tag != null && ConfigStore.AreSame(before.Text, text) ? before._tag : null;
    }

    public byte[] Text { get; }

    public DeviceConfig Config { get; }

    public ConfigOrigin Origin { get; }

    public IgnoredKeys? Ignored { get; }

    /// <summary>The text's ETag. It is random, because a hash would let anybody test guesses at the secrets.</summary>
    public string Tag => _tag ??= "\"" + Convert.ToBase64String(Guid.NewGuid().ToByteArray()) + "\"";
}
