// nanoCLR's file system driver does not say how large its partition is.
#include "../board.h"

#include "sdk.h"

int32_t hub75::board::file_system_bytes()
{
    const esp_partition_t *files =
        esp_partition_find_first(ESP_PARTITION_TYPE_DATA, ESP_PARTITION_SUBTYPE_ANY, "config");
    return files == nullptr ? 0 : static_cast<int32_t>(files->size);
}
