namespace Hub75.Protocols.Transport;

/// <summary>A protocol on a UDP port.</summary>
internal abstract class DatagramReceiver
{
    /// <summary>One more than the 1,472 bytes of a full Ethernet frame's datagram, so that a longer one shows as cut.</summary>
    public const int BufferBytes = 1473;

    /// <summary>It has something to do soon even if nothing comes.</summary>
    public virtual bool HasTimer => false;

    /// <summary>Its port has been opened, or closed.</summary>
    public virtual void ListenOn(IDatagramPort? port)
    {
    }

    /// <summary>Handles a packet if one has come, through a buffer that all receivers share. True if one had.</summary>
    public bool Step(IDatagramPort port, byte[] buffer, long now)
    {
        CatchUp(port, now);
        int length = port.Receive(buffer);
        if (length >= 0)
        {
            Handle(port, buffer, length, now);
            return true;
        }

        // Only an empty queue proves a gap: time spent elsewhere in the loop is no silence of the sender's.
        if (port.IsEmpty)
        {
            Quiet(port, now);
        }

        return false;
    }

    /// <summary>Takes note of packets that native code has dealt with.</summary>
    protected virtual void CatchUp(IDatagramPort port, long now)
    {
    }

    protected abstract void Handle(IDatagramPort port, byte[] packet, int length, long now);

    /// <summary>No packet is waiting.</summary>
    protected abstract void Quiet(IDatagramPort port, long now);
}
