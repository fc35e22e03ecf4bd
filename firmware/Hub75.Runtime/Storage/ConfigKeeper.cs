using System;
using System.Collections;
using Hub75.Config;
using Hub75.Protocols.Transport;
using Hub75.Storage;

namespace Hub75.Runtime.Storage;

/// <summary>Chooses the config to boot, and changes it so that the device always has one that runs.</summary>
internal sealed class ConfigKeeper
{
    /// <summary>More than one, as a brown-out or a new deployment soon after boot looks just like a crash.</summary>
    public const int BootsAllowed = 3;

    /// <summary>A config that has run this long, Wi-Fi and all, is good.</summary>
    public const int ProbationMs = 30_000;

    private const long Never = long.MaxValue;

    private readonly IFiles _files;
    private readonly ConfigStore _store;
    private readonly IConfigTarget _target;
    private RunningConfig? _lasting;
    private RunningConfig? _trial;
    private string _fallbackToken = string.Empty;
    private long _probationEndsAt = Never;

    public ConfigKeeper(IFiles files, IConfigTarget target)
    {
        _files = files;
        _store = new ConfigStore(files);
        _target = target;
    }

    public DeviceConfig Config => Running.Config;

    /// <summary>The running config as it was written, token and all.</summary>
    public byte[] Text => Running.Text;

    /// <inheritdoc cref="RunningConfig.Tag"/>
    public string Tag => Running.Tag;

    public ConfigOrigin Origin => Running.Origin;

    /// <summary>The last good config's own token, while that config runs with the stored one's. Either is accepted.</summary>
    public string SpareToken { get; private set; } = string.Empty;

    /// <summary>Why the stored config is not the one that booted, and which keys were ignored.</summary>
    public ArrayList Problems { get; } = new();

    private RunningConfig Running => _trial ?? _lasting ?? throw new InvalidOperationException("The device has not been started.");

    /// <summary>Runs the stored config, else the last good one, else the default.</summary>
    /// <exception cref="DisplayException">None of them will run.</exception>
    public void Boot(string defaultConfig)
    {
        Problems.Clear();
        _trial = null;
        _fallbackToken = SpareToken = string.Empty;
        byte[]? stored = Load(ConfigStore.FileName);
        int failedBoots = CountBoot(stored);
        if (stored == null && Problems.Count == 0)
        {
            _target.Log("There is no " + ConfigStore.FileName + ".");
        }

        if (!TryBoot(ConfigStore.FileName, stored, ConfigOrigin.Stored, failedBoots)
            && !TryBoot(ConfigStore.LastGoodName, Load(ConfigStore.LastGoodName), ConfigOrigin.LastGood, failedBoots - BootsAllowed)
            && !TryBoot("The default config", Wire.Ascii(defaultConfig), ConfigOrigin.Default, 0))
        {
            throw new DisplayException((string)Problems[Problems.Count - 1]!);
        }

        _target.Commit(ConfigScope.Whole);
        _target.Log("Running the " + (Origin == ConfigOrigin.Stored ? "stored" : Origin == ConfigOrigin.LastGood ? "last good" : "default") + " config.");
        BeginProbation();
    }

    /// <summary>Reads a config sent to replace the running one, after giving it the secrets that a GET leaves out.</summary>
    /// <returns>Null if there is not the memory to read it.</returns>
    public ConfigResult? Read(ref byte[] text, ConfigScope scope)
    {
        if (_target.FreeMemory < HeapNeeds.ToRead(text) + HeapNeeds.ToParse(Text))
        {
            return null;
        }

        text = ConfigText.WithSecretsOf(text, Text, Config.Network.Control.Token, scope.Key);
        long spare = _target.FreeMemory - HeapNeeds.ToRead(text);
        return spare < 0 ? null : ConfigReader.Read(text, HeapNeeds.ProblemsThatFit(spare), Running.Ignored?.Outside(scope)?.Paths);
    }

    /// <summary>Runs a valid config and only then stores it, so one that crashes the device is gone after the restart.</summary>
    /// <returns>Null, or why the old config is running again.</returns>
    public string? Change(byte[] text, DeviceConfig config, ConfigScope scope, bool store)
    {
        // Made first, as nothing may fail between storing a config and knowing of it.
        var next = new RunningConfig(text, config, store ? ConfigOrigin.Stored : ConfigOrigin.Trial, Running.Ignored?.Outside(scope), Running);
        string step = "The config did not start: ";
        try
        {
            _target.Run(config, scope, true);
            step = "The config could not be stored: ";
            if (store)
            {
                _store.Write(ConfigStore.FileName, text);
            }
        }
        catch (Exception e)
        {
            _target.Log(step + Reason(e));
            RunAgain();
            return step + Reason(e);
        }

        _trial = store ? null : next;
        if (store)
        {
            _lasting = next;
            BeginProbation();
            SpareToken = string.Empty;
            Problems.Clear();
            ReportIgnored(ConfigStore.FileName, next.Ignored);
        }

        _target.Commit(scope);
        _target.Log(store ? "Running a new stored config." : "Running a trial config.");
        return null;
    }

    /// <summary>Ends any trial, and starts the config from before it afresh.</summary>
    public void Reload()
    {
        _trial = null;
        _target.Run(Config, ConfigScope.Whole, false);
        _target.Commit(ConfigScope.Whole);
        ProlongProbation();
    }

    public void RunAgain()
    {
        _target.Restore(Config);
        ProlongProbation();
    }

    /// <summary>Once the config has run for long enough, keeps it as the last good one.</summary>
    public void ConfirmIfStable(long now)
    {
        if (now >= _probationEndsAt && _trial == null)
        {
            _probationEndsAt = Never;

            // What is written is read back, which takes as much memory again.
            ClearFailedBoots(Origin == ConfigOrigin.Stored && _target.FreeMemory >= HeapNeeds.ToAnswer + Text.Length ? Text : null);
        }
    }

    /// <summary>The device is being stopped on purpose, or was, which must not count as a crash.</summary>
    public void NoteCleanShutdown() => ClearFailedBoots(null);

    private static string Reason(Exception e) => e is OutOfMemoryException ? "there is not enough memory for it." : e.Message;

    // The clock is read anew, as starting a config may have taken longer than this.
    private void BeginProbation() => _probationEndsAt = _target.Milliseconds + ProbationMs;

    // Only an unbroken run proves a config.
    private void ProlongProbation()
    {
        if (_probationEndsAt != Never)
        {
            BeginProbation();
        }
    }

    private void ClearFailedBoots(byte[]? good)
    {
        try
        {
            _store.Delete(BootRecord.FileName);
            if (good != null)
            {
                _store.Write(ConfigStore.LastGoodName, good);
            }
        }
        catch (Exception e)
        {
            _target.Log("The flash cannot be written: " + Reason(e));
        }
    }

    private int CountBoot(byte[]? stored)
    {
        try
        {
            return BootRecord.Begin(_files, stored);
        }
        catch (Exception e)
        {
            _target.Log("The flash cannot be written: " + Reason(e));
            return 0;
        }
    }

    private byte[]? Load(string name)
    {
        try
        {
            return _store.Read(name, HeapNeeds.LargestStoredText(_target.FreeMemory));
        }
        catch (Exception e)
        {
            Report(name + " cannot be read: " + Reason(e));
            return null;
        }
    }

    // Whichever config runs, the owner's newest token must open the device.
    private bool TryBoot(string name, byte[]? text, ConfigOrigin origin, int failedBoots)
    {
        if (text == null)
        {
            return false;
        }

        bool started = TryStart(name, text, origin, failedBoots);
        if (!started && _fallbackToken.Length == 0)
        {
            _fallbackToken = TokenRescue.Find(text);
        }
        else if (started && _fallbackToken.Length > 0)
        {
            SpareToken = Config.Network.Control.Token;
            Config.Network.Control.Token = _fallbackToken;
        }

        return started;
    }

    private bool TryStart(string name, byte[] text, ConfigOrigin origin, int failedBoots)
    {
        if (failedBoots >= BootsAllowed)
        {
            Report(name + " is passed over: " + BootsAllowed.ToString() + " boots in a row with it ended within " + (ProbationMs / 1000).ToString() + " s.");
            return false;
        }

        try
        {
            var ignored = new IgnoredKeys();
            DeviceConfig? config = Parse(name, text, ignored);
            if (config != null)
            {
                Start(config, ignored);
                _lasting = new RunningConfig(text, config, origin, ignored.Paths.Count == 0 ? null : ignored, null);
                ReportIgnored(name, ignored);
            }

            return config != null;
        }
        catch (Exception e)
        {
            Report(name + " did not start: " + Reason(e));
            return false;
        }
    }

    // An exact refresh is the one later key whose value only the planner can refuse.
    private void Start(DeviceConfig config, IgnoredKeys ignored)
    {
        try
        {
            _target.Run(config, ConfigScope.Whole, false);
        }
        catch (DisplayException e) when (config.Display.RefreshHz > 0)
        {
            ignored.Add("display.refreshHz", e.Message);
            config.Display.RefreshHz = 0;
            _target.Run(config, ConfigScope.Whole, false);
        }
    }

    // A stored config is read even if it might not fit, since it may have run for years. Boots that fail pass over it.
    private DeviceConfig? Parse(string name, byte[] text, IgnoredKeys ignored)
    {
        long spare = _target.FreeMemory - HeapNeeds.ToAnswer - HeapNeeds.ToParse(text);
        int mostProblems = HeapNeeds.ProblemsThatFit(spare < 0 ? 0 : spare);
        ConfigResult result = ConfigReader.Read(text, mostProblems);
        while (ignored.AddBlamedIn(result))
        {
            result = ConfigReader.Read(text, mostProblems, ignored.Paths);
        }

        if (result.HasErrors)
        {
            ReportIgnored(name, ignored);
        }

        foreach (ConfigProblem problem in result.Problems)
        {
            if (problem.IsError)
            {
                Report(name + ": " + problem.ToString());
            }
            else
            {
                _target.Log(name + ": " + problem.ToString());
            }
        }

        return result.Config;
    }

    private void ReportIgnored(string name, IgnoredKeys? ignored)
    {
        for (int i = 0; ignored != null && i < ignored.Paths.Count; i++)
        {
            Report(ignored.Describe(i, name));
        }
    }

    private void Report(string problem)
    {
        Problems.Add(problem);
        _target.Log(problem);
    }
}
