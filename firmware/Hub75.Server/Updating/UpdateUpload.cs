using System;
using Hub75.Interop;
using Hub75.Protocols.Http;
using Hub75.Runtime.Storage;

namespace Hub75.Server.Updating;

/// <summary>New firmware on its way to the spare slot. Nothing is written until its head has shown that it is for this board.</summary>
internal sealed class UpdateUpload : IBodySink
{
    private readonly Device _device;
    private readonly IFirmwareSlots _slots;
    private readonly byte[] _head = new byte[ImageHead.Bytes];
    private HttpResponse? _failure;
    private bool _isInstalled;

    private UpdateUpload(Device device, int bytes)
    {
        _device = device;
        _slots = (IFirmwareSlots)device.Platform;
        Bytes = bytes;
    }

    public int Bytes { get; }

    public int Received { get; private set; }

    public static HttpResponse? Open(Device device, HttpRequest request, long now)
    {
        HttpResponse? refusal = Refuse(device)
            ?? (device.Update != null ? HttpResponse.Error(409, "Another update is being installed.")
            : request.ContentLength < 0 ? HttpResponse.Error(400, "An upload needs a Content-Length.")
            : request.ContentLength < ImageHead.Bytes ? HttpResponse.Error(400, ImageHead.NoUpdate)
            : null);
        if (refusal == null)
        {
            request.Sink = device.Update = new UpdateUpload(device, request.ContentLength);
        }

        return refusal;
    }

    // The config may have changed while the file was arriving.
    public static HttpResponse? Finish(Device device, HttpRequest request, long now)
    {
        var upload = (UpdateUpload)request.Sink!;
        return upload._failure ?? Refuse(device) ?? upload.Install();
    }

    public void Write(int to, byte[] bytes, int from, int count)
    {
        Received = to + count;
        int ofHead = to >= ImageHead.Bytes ? 0 : Received < ImageHead.Bytes ? count : ImageHead.Bytes - to;
        if (ofHead > 0)
        {
            Array.Copy(bytes, from, _head, to, ofHead);
            _failure = Received < ImageHead.Bytes ? null : JudgeHead() ?? Store(0, _head, 0, ImageHead.Bytes);
        }

        if (count > ofHead)
        {
            _failure ??= Store(to + ofHead, bytes, from + ofHead, count - ofHead);
        }
    }

    // Once it is installed, no other may write over it before the restart.
    public void Close() => _device.Update = _isInstalled ? this : null;

    // Firmware that runs the default config is never confirmed, so it would only roll back.
    private static HttpResponse? Refuse(Device device) =>
        !device.Config.Network.Control.Updates ? HttpResponse.Error(403, "The config forbids updates over the network: control.updates is false.")
        : device.Platform is not IFirmwareSlots { State: not SlotState.NoSpare } ? HttpResponse.Error(501, "This board's flash has one slot for firmware, so it needs a cable once. Write the full file with hub75 flash.")
        : device.Keeper.Origin == ConfigOrigin.Default ? HttpResponse.Error(409, "The stored config does not run. Store one that does, and then update.")
        : null;

    private static HttpResponse FlashError() => HttpResponse.Error(500, "The flash could not be written. The running firmware stays.");

    private HttpResponse? JudgeHead()
    {
        string? fault = ImageHead.Fault(_head, _device.Config.Chip, ImageHead.Word(_slots.ReadStamp(false), ImageHead.PresetAt))
            ?? (Bytes > _slots.SpareBytes ? "The file has " + Bytes.ToString() + " bytes, and this board's slot holds " + _slots.SpareBytes.ToString() + "." : null);
        return fault == null ? null : HttpResponse.Error(400, fault);
    }

    private HttpResponse? Store(int to, byte[] bytes, int from, int count) => _slots.Write(to, bytes, from, count) == Status.Ok ? null : FlashError();

    private HttpResponse? Install()
    {
        Status status = _slots.Install();
        _isInstalled = status == Status.Ok;
        if (!_isInstalled)
        {
            return status == Status.BadArgument ? HttpResponse.Error(400, ImageHead.Damaged) : FlashError();
        }

        // The clock is read anew, as checking the image takes longer than the restart's delay.
        _device.RestartSoon(_device.Platform.Milliseconds);
        _device.Platform.Log("Version " + ImageHead.Word(_head, Shared.StampOffset + ImageHead.VersionAt) + " is installed.");
        return null;
    }
}
