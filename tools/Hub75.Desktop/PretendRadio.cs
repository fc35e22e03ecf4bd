using System.Collections.Generic;
using System.Linq;
using System.Text;
using Hub75.Interop;
using Hub75.Runtime.Storage;
using Hub75.Server.Setup;
using Hub75.Storage;

namespace Hub75.Desktop;

internal sealed record PretendRouter(string Name, string Password, int Dbm, bool GivesAddresses = true);

/// <summary>A simulated board's Wi-Fi. Loopback stands for its hotspot until it has joined a router, and then for that one's network.</summary>
internal sealed class PretendRadio : IRadio
{
    public const string FileName = "network.txt";

    private const string Loopback = "127.0.0.1";
    private const int LongestFile = 128;

    // ESP-IDF's reasons.
    private const int WrongPassword = 15;
    private const int NotFound = 201;
    private const int WrongSecurity = 210;

    private readonly ConfigStore _store;
    private readonly Queue<PretendRouter> _found = new();
    private string[]? _trying;

    /// <param name="files">Where it keeps its network.</param>
    public PretendRadio(IFiles files)
    {
        _store = new ConfigStore(files);
        Rejoin();
        if (!HasNetwork)
        {
            Routers.Add(Fleeting);
        }
    }

    /// <summary>A router that is gone when the simulator next starts.</summary>
    public static PretendRouter Fleeting { get; } = new("Holiday flat", "seaside1", -67);

    /// <summary>The routers that are always in reach. One has a name that would harm a careless page.</summary>
    public static IReadOnlyList<PretendRouter> Lasting { get; } = new PretendRouter[]
    {
        new("Home", "correct horse", -48),
        new("Café", string.Empty, -74),
        new("<img src=x onerror=alert(1)>", "12345678", -86),
    };

    public List<PretendRouter> Routers { get; } = new(Lasting);

    /// <summary>The hotspot's name and password, while it is open.</summary>
    public (string Name, string Password)? Hotspot { get; private set; }

    /// <summary>Null unless a router has given it one.</summary>
    public string? Address => Failure == 0 && Router is { GivesAddresses: true } ? Loopback : null;

    /// <summary>The name of the network that it is on, or is trying to join.</summary>
    public string? Trying => _trying?[0];

    public string HotspotAddress => Address == null ? Loopback : "192.0.2.1";

    public int PatienceMs { get; init; }

    public bool HasNetwork => Stored != null;

    public bool HasGuests { get; set; }

    private string[]? Stored => _store.Read(FileName, LongestFile) is { } file && Encoding.UTF8.GetString(file).Split('\n', 2) is { Length: 2 } lines && lines[0].Length > 0 ? lines : null;

    private PretendRouter? Router => Routers.Find(router => router.Name == Trying);

    private int Failure => _trying == null || Router?.Password == _trying[1] ? 0
        : Router == null ? NotFound
        : Router.Password.Length == 0 || _trying[1].Length == 0 ? WrongSecurity : WrongPassword;

    public bool TryOpenHotspot(string name, string password)
    {
        Hotspot = (name, password);
        return true;
    }

    public void CloseHotspot() => Hotspot = null;

    public void Join(byte[] name, byte[] password) => _trying = new[] { Encoding.UTF8.GetString(name), Encoding.UTF8.GetString(password) };

    public void Rejoin() => _trying = Stored;

    public void Leave() => _trying = null;

    public int TakeFailure() => Failure;

    public void Scan()
    {
        foreach (PretendRouter router in Routers.Where(_ => Failure == 0).OrderByDescending(router => router.Dbm))
        {
            _found.Enqueue(router);
        }
    }

    public int NextNetwork(byte[] name, int[] facts)
    {
        if (!_found.TryDequeue(out PretendRouter? router))
        {
            return (int)Status.Closed;
        }

        (facts[0], facts[1]) = (router.Dbm, router.Password.Length == 0 ? 1 : 0);
        return Encoding.UTF8.GetBytes(router.Name, name);
    }

    public void Store(byte[] name, byte[] password) => _store.Write(FileName, name.Append((byte)'\n').Concat(password).ToArray());
}
