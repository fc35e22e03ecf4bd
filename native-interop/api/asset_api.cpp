#include "api.h"

#include "../assets/assets.h"
#include "../ports/status.h"

#include <string.h>

int32_t hub75_read_asset(const uint8_t *name, int32_t name_length, int32_t from, uint8_t *buffer, int32_t buffer_length)
{
    for (const hub75::Asset *asset = hub75::assets(); asset->name != nullptr && name != nullptr; ++asset)
    {
        const size_t length = strlen(asset->name);
        if (static_cast<int32_t>(length) != name_length || memcmp(asset->name, name, length) != 0 || from < 0)
        {
            continue;
        }
        const int32_t left = asset->length - from;
        if (left > 0 && buffer_length > 0 && buffer != nullptr)
        {
            memcpy(buffer, asset->bytes + from, static_cast<size_t>(left < buffer_length ? left : buffer_length));
        }
        return asset->length;
    }
    return static_cast<int32_t>(hub75::Status::BadArgument);
}
