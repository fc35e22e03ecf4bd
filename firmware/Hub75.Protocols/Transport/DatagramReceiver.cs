namespace Hub75.Protocols.Transport;

/// <summary>A protocol on a UDP port.</summary>
internal abstract class DatagramReceiver
{
    /// <summary>One more than the 1,472 bytes of a full Ethernet frame's datagram, so that a longer one shows as cut.</summary>
    public const int BufferBytes = 1473;

    // Enough to empty lwIP's queue, and few enough that a flood leaves time for the other ports.
    private const int PacketsPerStep = 32;

    /// <summary>Handles the packets that have come, through a buffer that all receivers share. True if there were any.</summary>
    public bool Step(IDatagramPort port, byte[] buffer, long now)
    {
        for (int handled = 0; handled < PacketsPerStep; handled++)
        {
            int length = port.Receive(buffer);
            if (length < 0)
            {
                // Only an empty queue proves a gap: time spent elsewhere in the loop is no silence of the sender's.
                if (handled == 0)
                {
                    Quiet(port, now);
                }

                return handled > 0;
            }

            Handle(port, buffer, length, now);
        }

        return true;
    }

    protected abstract void Handle(IDatagramPort port, byte[] packet, int length, long now);

    /// <summary>Nothing has come since the last step.</summary>
    protected abstract void Quiet(IDatagramPort port, long now);
}
