using System;
using Hub75.Config;
using Hub75.Protocols.Inputs;

namespace Hub75.Protocols.Lighting;

/// <summary>
/// Lays consecutive DMX universes end to end as one rgb24 frame, and decides when that frame is complete. Senders may skip
/// unchanged universes, so without sync a frame ends when all have come, when the last two come in order, when one comes
/// again, or after a short gap.
/// </summary>
internal sealed class UniverseAssembler
{
    public const int GapMs = 50;
    public const int SyncTimeoutMs = 4000;

    private const int SequenceMemoryMs = 2500;
    private const int LateSteps = 20;

    private readonly Arbiter _arbiter;
    private readonly int _channels;
    private readonly byte[] _sequences;
    private readonly long[] _heardAt;
    private readonly int[] _inFrame;
    private int _frameNumber = 1;
    private int _ownerEpoch = -1;
    private int _pending;
    private int _previous;
    private int _highest;
    private long _lastDataAt;
    private long _syncUntil;

    public UniverseAssembler(Arbiter arbiter, UniverseConfig config)
    {
        _arbiter = arbiter;
        _channels = config.Channels;
        First = config.FirstUniverse;
        Count = CountFor(arbiter.Sink.PixelCount, config.Channels);
        _sequences = new byte[Count];
        _heardAt = new long[Count];
        _inFrame = new int[Count];
    }

    public int First { get; }

    public int Count { get; }

    public static int CountFor(int pixels, int channels) => ((pixels * 3) + channels - 1) / channels;

    /// <summary>A universe's place in the frame. One that is not part of it gives -1, and is counted.</summary>
    public int IndexOf(int universe)
    {
        if (universe < First || universe >= First + Count)
        {
            _arbiter.Drops.Count(Drop.OutOfRange);
            return -1;
        }

        return universe - First;
    }

    /// <summary>How far a sequence number is behind a universe's last: 0 for the same, 1 to 19 for a late packet, else -1.</summary>
    public int Lateness(int index, int sequence, long now)
    {
        int behind = (_sequences[index] - sequence) & 0xFF;
        bool known = _ownerEpoch == _arbiter.OwnerEpoch && _inFrame[index] != 0 && now - _heardAt[index] < SequenceMemoryMs;
        return known && behind < LateSteps ? behind : -1;
    }

    public int LastSequence(int index) => _sequences[index];

    public bool IsPending(int index) => _inFrame[index] == _frameNumber;

    /// <summary>Takes a universe from the display's owner.</summary>
    public void Put(int index, int sequence, byte[] packet, int from, int count, long now)
    {
        FollowOwner();
        bool synced = now < _syncUntil;
        if (!synced && IsPending(index))
        {
            Show(now);
        }

        byte[]? frame = _arbiter.Edit(PixelFormat.Rgb24);
        if (frame == null)
        {
            return;
        }

        // LedFx pads its 510 channels to 512, and the last universe may reach past the frame.
        int to = index * _channels;
        int room = frame.Length - to < _channels ? frame.Length - to : _channels;
        Array.Copy(packet, from, frame, to, count < room ? count : room);
        _arbiter.Sink.Touch();

        // The other rules count from wherever the last frame was cut, so only this one brings a sender back into step.
        // It may fill less than the display: then its last universe is the highest, once that has come round again.
        bool isLast = index == Count - 1 || (index == _highest && _inFrame[index] != 0);
        bool endsInOrder = isLast && _previous == index - 1;
        _pending += IsPending(index) ? 0 : 1;
        _inFrame[index] = _frameNumber;
        _sequences[index] = (byte)sequence;
        _heardAt[index] = now;
        _lastDataAt = now;
        _previous = index;
        _highest = index > _highest ? index : _highest;
        if (!synced && (endsInOrder || _pending == Count))
        {
            Show(now);
        }
    }

    /// <summary>Takes a sync from the display's owner. From the first one on, frames wait for the next.</summary>
    public void Sync(long now)
    {
        FollowOwner();
        _syncUntil = now + SyncTimeoutMs;
        Flush(now);
    }

    /// <summary>Shows what has come, if anything has.</summary>
    public void Flush(long completedAt)
    {
        if (_pending > 0 && _ownerEpoch == _arbiter.OwnerEpoch)
        {
            Show(completedAt);
        }
    }

    /// <summary>No packet is waiting.</summary>
    public void Quiet(long now)
    {
        if (now >= _syncUntil && now - _lastDataAt >= GapMs)
        {
            Flush(_lastDataAt);
        }
    }

    private void FollowOwner()
    {
        if (_ownerEpoch != _arbiter.OwnerEpoch)
        {
            _ownerEpoch = _arbiter.OwnerEpoch;
            _pending = 0;
            _previous = -1;
            _highest = 0;
            _syncUntil = 0;
            Array.Clear(_inFrame, 0, Count);
        }
    }

    private void Show(long completedAt)
    {
        _pending = 0;
        _frameNumber = _frameNumber == int.MaxValue ? 1 : _frameNumber + 1;
        _arbiter.Show(completedAt);
    }
}
