using System.IO;
using Hub75.Drawing;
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

    // A sender that vanishes in the middle of a frame never closes its connection.
    private const int HalfFrameMs = 30_000;

    private readonly Wall _wall;
    private readonly Arbiter _arbiter;
    private readonly IOpenFile _file;
    private readonly int _size;
    private readonly ClipReader _reader = new();
    private readonly byte[] _piece = new byte[PieceBytes];
    private Frame? _frame;
    private int _position;
    private int _used;
    private int _filled;
    private long _dueAt;

    public ClipScene(Wall wall, Arbiter arbiter, ClipStore store, string name, long now)
    {
        _wall = wall;
        _arbiter = arbiter;
        _dueAt = now;
        _size = store.SizeOf(name);
        _file = store.Open(name);
    }

    public override void Close() => _file.Dispose();

    /// <exception cref="IOException">The file is damaged, or cannot be read.</exception>
    protected override long Draw(long now, long endsAt)
    {
        bool hasFrame = _frame != null && _wall.SenderFrame.IsLent;
        if (now >= endsAt && (!hasFrame || _reader.IsOver))
        {
            return Over;
        }

        if (!hasFrame && !CanBorrow(now))
        {
            return now + LookMs;
        }

        if (!hasFrame)
        {
            // A sender of datagrams must begin anew, and one that has stopped within a frame cannot go on.
            _arbiter.ForgetFrame();
            if (_wall.SenderFrame.IsHalfWritten)
            {
                _arbiter.Release(Source.Tcp);
            }

            _frame = _wall.SenderFrame.Lend();
        }

        if (!hasFrame || _reader.IsOver)
        {
            _reader.Begin(_wall.Width, _wall.Height);
            _position = _used = _filled = 0;
        }

        DecodeFrame();
        _wall.ShowLent(_frame!);

        // A frame that is a little late is made up for. A board that cannot keep up plays slowly, and leaves out nothing.
        _dueAt = (now - _dueAt > LookMs ? now : _dueAt) + _reader.DelayMs;
        return _reader.IsStill ? endsAt : _dueAt;
    }

    private bool CanBorrow(long now) =>
        _arbiter.IsFree(_arbiter.Owner == Source.Tcp && _wall.SenderFrame.IsHalfWritten ? now - HalfFrameMs : now);

    private void DecodeFrame()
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

            int taken = _reader.Take(_frame!.Bytes, _piece, _used, _filled - _used);
            _used += taken > 0 ? taken : throw new IOException("it is damaged");
        }
        while (_reader.DelayMs == 0);
    }
}
