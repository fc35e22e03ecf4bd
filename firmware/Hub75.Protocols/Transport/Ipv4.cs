namespace Hub75.Protocols.Transport;

/// <summary>IPv4 addresses as ints, first octet highest, which compare without allocating.</summary>
internal static class Ipv4
{
    /// <summary>Reads an address that is known to be four dotted numbers.</summary>
    public static int Parse(string dotted)
    {
        int address = 0;
        foreach (string octet in dotted.Split('.'))
        {
            address = (address << 8) | int.Parse(octet);
        }

        return address;
    }

    public static string Format(int address) =>
        ((address >> 24) & 255).ToString() + "." + ((address >> 16) & 255).ToString() + "."
        + ((address >> 8) & 255).ToString() + "." + (address & 255).ToString();
}
