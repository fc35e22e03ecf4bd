// The entry points behind Hub75.Interop.Native. nanoCLR's marshalling and the desktop's P/Invoke both call these.
// Every array comes with its length in elements, is checked here, and is not kept past the call.
// A frame may be one that is held here: see frame/held.h.
// A negative result is a hub75::Status.
#pragma once

#include <stdint.h>

#if defined(HUB75_SHARED) && defined(_WIN32)
#define HUB75_API extern "C" __declspec(dllexport)
#elif defined(HUB75_SHARED)
#define HUB75_API extern "C" __attribute__((visibility("default")))
#else
#define HUB75_API extern "C"
#endif

// Builds the ring that a plan (see plan.h) describes, sets up the driver chips and starts a dark scan.
// Any result that is not negative is a hub75::Doubt.
HUB75_API int32_t hub75_start(int32_t unit, const int32_t *plan, int32_t plan_length);

// The same for S-PWM chips, with their own plan (see spwm/plan.h).
HUB75_API int32_t hub75_start_spwm(int32_t unit, const int32_t *plan, int32_t plan_length);

// 1 while hub75_show would first have to wait for an upload, else 0.
HUB75_API int32_t hub75_is_busy(int32_t unit);

// Blanks the panel, stops DMA and frees everything. Harmless when not running.
HUB75_API int32_t hub75_stop(int32_t unit);

HUB75_API int32_t hub75_free_dma_bytes(int32_t unit);

// Sets the tone curve, the planes' lit clocks and any tints (see levels.h). They take effect with the next frame.
HUB75_API int32_t hub75_set_levels(int32_t unit, const uint16_t *curve, int32_t curve_length, const int32_t *levels,
                                   int32_t levels_length);

// Packs a whole frame, or a scan buffer, into the ring. Any result that is not negative is a hub75::Doubt.
HUB75_API int32_t hub75_show(int32_t unit, const uint8_t *frame, int32_t frame_length, int32_t format);

// The mean of table[value] over every channel of the frame's LEDs, rounded up. With tints, see light.h.
HUB75_API int32_t hub75_mean_light(int32_t unit, const uint8_t *frame, int32_t frame_length, int32_t format,
                                   const uint16_t *table, int32_t table_length);

// Sets `rows` rows of `count` pixels, from pixel `first` and `stride` pixels apart, to 0xRRGGBB.
HUB75_API int32_t hub75_fill(uint8_t *frame, int32_t frame_length, int32_t format, int32_t first, int32_t stride,
                             int32_t count, int32_t rows, int32_t rgb);

// Copies a rectangle of pixels between frames of any formats. `area` is the eight numbers of hub75::CopyArea.
HUB75_API int32_t hub75_copy(uint8_t *frame, int32_t frame_length, const uint8_t *source, int32_t source_length,
                             const int32_t *area, int32_t area_length);

// Takes, changes or frees one of a unit's held buffers. The result is the bytes that it takes from DMA's memory.
HUB75_API int32_t hub75_hold(int32_t unit, int32_t buffer, int32_t bytes);

// Copies `count` bytes from `bytes + from` to byte `to` of the held frame that a handle names.
HUB75_API int32_t hub75_write_held(const uint8_t *handle, int32_t handle_length, int32_t to, const uint8_t *bytes,
                                   int32_t bytes_length, int32_t from, int32_t count);

// Opens the inputs of datagrams, with a hub75::InputSettings. The senders' frame must be held.
HUB75_API int32_t hub75_set_inputs(int32_t unit, const int32_t *settings, int32_t settings_length);

// Sends all that comes to a UDP socket to the reader for a hub75::Source. A port of 0 undoes it.
HUB75_API int32_t hub75_divert(int32_t unit, int32_t source, int32_t socket, int32_t port);

// Rests until a socket of a hub75::WatchList needs C#, or a reader has hub75::News. See receiving/wait.h.
HUB75_API int32_t hub75_wait(int32_t unit, int32_t *watches, int32_t watches_length, int32_t *news, int32_t news_length,
                             int32_t milliseconds);

// Takes a hub75::FrameStep with the senders' frame: see receiving/intake.h.
HUB75_API int32_t hub75_step_frame(int32_t unit, int32_t step);

// Reads up to `count` bytes from a TCP connection to byte `to` of the senders' frame, and never waits. The result is
// their number; Closed once no more will come; or Busy if another sender has taken the frame. The frame's last byte
// begins its packing.
HUB75_API int32_t hub75_read_stream(int32_t unit, int32_t socket, int32_t format, int32_t to, int32_t count);

// The same for bytes that C# has already read.
HUB75_API int32_t hub75_write_stream(int32_t unit, int32_t format, int32_t to, const uint8_t *bytes,
                                     int32_t bytes_length, int32_t from, int32_t count);

// Takes a datagram from a socket that is not diverted, and its hub75::Origin. The result is its length, cut to the
// buffer's; Busy if there is none; or Closed.
HUB75_API int32_t hub75_read_datagram(int32_t socket, uint8_t *buffer, int32_t buffer_length, int32_t *origin,
                                      int32_t origin_length);

// Copies what fits of one of the page's files, from byte `from` on. The result is the whole file's length.
HUB75_API int32_t hub75_read_asset(const uint8_t *name, int32_t name_length, int32_t from, uint8_t *buffer,
                                   int32_t buffer_length);

// Reads a pixel, or draws a line, a circle or `text`. `numbers` is a hub75::Stroke: see drawing/canvas.h.
HUB75_API int32_t hub75_draw(uint8_t *frame, int32_t frame_length, const int32_t *numbers, int32_t numbers_length,
                             const uint8_t *text, int32_t text_length);

// Decodes `count` bytes from `bytes + from` into the senders' frame, or gives Busy if that is not lent to stored
// content. `state` is a hub75::ClipState: see drawing/clip.h. A picture's last byte begins its packing.
HUB75_API int32_t hub75_decode_clip(int32_t unit, int32_t *state, int32_t state_length, const uint8_t *bytes,
                                    int32_t bytes_length, int32_t from, int32_t count);
