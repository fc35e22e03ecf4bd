using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;

namespace Hub75.Protocols.Lighting;

/// <summary>A protocol that brings frames by UDP. Most of its packets never come here: see <see cref="PacketRule"/>.</summary>
internal abstract class FrameReceiver : DatagramReceiver
{
    private readonly int[] _rule;
    private readonly int _telltaleAt;
    private Drop _refusal;
    private bool _refuses;

    /// <param name="telltaleAt">A byte of the header that changes when a refused sender's packets deserve another look.</param>
    protected FrameReceiver(Arbiter arbiter, int telltaleAt)
    {
        Arbiter = arbiter;
        _rule = arbiter.Rule.Numbers;
        _telltaleAt = telltaleAt;
    }

    public override bool HasTimer => _refuses || Assembler.HasPending;

    protected readonly Arbiter Arbiter;

    protected FrameAssembler Assembler = null!;

    public override void ListenOn(IDatagramPort? port) => Assembler.ListenOn(port == null ? PacketRule.None : port.Handle);

    protected override void CatchUp(IDatagramPort port, long now)
    {
        if (_refuses)
        {
            CountRefused(port, now);
        }

        Assembler.CatchUp(now);
    }

    /// <summary>Whether a packet's sender owns the display, or can take it now. A refusal is counted.</summary>
    protected bool Claim(Source source, IDatagramPort port, byte[] packet, long now)
    {
        bool claimed = Arbiter.Claim(source, port.Sender, now);
        if (!claimed)
        {
            RefuseItsLike(Drop.Busy, port, packet);
        }

        return claimed;
    }

    /// <summary>Has native code drop this sender's packets for as long as the owner stays, so that they do not slow its frames.</summary>
    protected void RefuseItsLike(Drop cause, IDatagramPort port, byte[] packet)
    {
        if (_rule[PacketRule.IgnoredHandle] == PacketRule.None)
        {
            _refuses = true;
            _refusal = cause;
            _rule[PacketRule.IgnoredHandle] = port.Handle;
            _rule[PacketRule.IgnoredSender] = port.Sender;
            _rule[PacketRule.IgnoredByteAt] = _telltaleAt;
            _rule[PacketRule.IgnoredByteValue] = packet[_telltaleAt];
        }
    }

    private void CountRefused(IDatagramPort port, long now)
    {
        Arbiter.Drops.Count(_refusal, _rule[PacketRule.Ignored]);
        _rule[PacketRule.Ignored] = 0;
        _refuses = _rule[PacketRule.IgnoredHandle] == port.Handle;

        // An owner that has paused may be gone by the next packet, which must then not be lost.
        if (_refuses && Arbiter.IsFree(now + (Arbiter.PatienceMs / 2)))
        {
            _refuses = false;
            _rule[PacketRule.IgnoredHandle] = PacketRule.None;
        }
    }
}
