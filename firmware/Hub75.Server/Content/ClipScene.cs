using System.IO;
using Hub75.Interop;
using Hub75.Protocols.Inputs;
using Hub75.Runtime.Content;
using Hub75.Server.Output;
using Hub75.Storage;

namespace Hub75.Server.Content;

/// <summary>A stored clip, read from flash a piece at a time. It is drawn in the senders' frame, while no sender needs that.</summary>
internal sealed class ClipScene : Scene
{
    private const int PieceBytes = 1024;
    private const int LookMs = 100;

    private readonly Stage _stage;
    private readonly Arbiter _arbiter;
    private readonly IOpenFile _file;
    private readonly int _size;
    private readonly ClipReader _reader = new();
    private readonly byte[] _piece = new byte[PieceBytes];
    private bool _hasBegun;
    private int _position;
    private int _used;
    private int _filled;
    private long _dueAt;

    public ClipScene(Stage stage, Arbiter arbiter, ClipStore store, string name, long now)
    {
        _stage = stage;
        _arbiter = arbiter;
        _dueAt = now;
        _size = store.SizeOf(name);
        _file = store.Open(name);
    }

    public override void Close() => _file.Dispose();

    /// <exception cref="IOException">The file is damaged, or cannot be read.</exception>
    protected override long Draw(long now, long endsAt)
    {
        bool hasFrame = _hasBegun && _stage.Step(FrameStep.AskIfLent);
        if (now >= endsAt && (!hasFrame || _reader.IsOver))
        {
            return Over;
        }

        if (!hasFrame && !_arbiter.TryLend(now))
        {
            return now + LookMs;
        }

        if (!hasFrame || _reader.IsOver)
        {
            _hasBegun = true;
            _reader.Begin(_stage.Unit, _stage.Width, _stage.Height);
            _position = _used = _filled = 0;
        }

        if (!TryDecodeFrame())
        {
            return now + LookMs;
        }

        _stage.ShowFrame(false);

        // A frame that is a little late is made up for. A board that cannot keep up plays slowly, and leaves out nothing.
        _dueAt = (now - _dueAt > LookMs ? now : _dueAt) + _reader.DelayMs;
        return _reader.IsStill ? endsAt : _dueAt;
    }

    // False if a sender has taken the frame meanwhile.
    private bool TryDecodeFrame()
    {
        do
        {
            if (_used == _filled && _position < _size)
            {
                _used = 0;
                _filled = _size - _position < PieceBytes ? _size - _position : PieceBytes;
                _file.Read(_position, _piece, _filled);
                _position += _filled;
            }

            int taken = _reader.Take(_piece, _used, _filled - _used);
            if (taken == (int)Status.Busy)
            {
                return false;
            }

            _used += taken > 0 ? taken : throw new IOException("it is damaged");
        }
        while (_reader.DelayMs == 0);

        return true;
    }
}
