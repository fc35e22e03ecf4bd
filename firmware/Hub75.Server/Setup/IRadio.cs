namespace Hub75.Server.Setup;

/// <summary>The Wi-Fi of a board. Left alone, it keeps trying to join the network that is stored. Names and passwords are UTF-8.</summary>
internal interface IRadio
{
    /// <summary>The device's own address on its hotspot. Whoever calls from the same /24 is a guest there.</summary>
    string HotspotAddress { get; }

    /// <summary>For how long the stored network may be away before the hotspot opens.</summary>
    int PatienceMs { get; }

    /// <summary>A network is stored, or may be.</summary>
    bool HasNetwork { get; }

    bool HasGuests { get; }

    /// <summary>Opens the hotspot, or changes it. An empty password lets anybody in. After a failure it is closed.</summary>
    bool TryOpenHotspot(string name, string password);

    void CloseHotspot();

    /// <summary>Keeps trying this network, and does not store it.</summary>
    void Join(byte[] name, byte[] password);

    /// <summary>Goes back to trying the stored network, if there is one.</summary>
    void Rejoin();

    /// <summary>Leaves any network, and stops trying.</summary>
    void Leave();

    /// <summary>Why a join last failed since the call before, as ESP-IDF numbers the reasons, or 0.</summary>
    int TakeFailure();

    /// <summary>Begins to look for networks. It finds none while a join is being tried.</summary>
    void Scan();

    /// <summary>Takes the strongest network that the scan has found.</summary>
    /// <param name="name">32 bytes, for its name.</param>
    /// <param name="facts">Becomes its strength in dBm, and 1 if it takes no password.</param>
    /// <returns>The name's length; Status.Busy until the scan is over, and Status.Closed after the last.</returns>
    int NextNetwork(byte[] name, int[] facts);

    /// <summary>Replaces the stored network, in a step that a power cut cannot halve. An empty name leaves none.</summary>
    /// <exception cref="System.IO.IOException">The old one stays.</exception>
    void Store(byte[] name, byte[] password);
}
