// nanoCLR runs the program that it finds in the flash's deployment partition. Where the image has one inside, its
// loader is given that instead. Both are mapped flash, so the program still runs in place and takes no RAM.
#include "sdk.h"
#include "stamp.h"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap fixes these names
extern "C"
{
    bool __real_BlockStorageStream_Initialize(BlockStorageStream *stream, unsigned usage);

    bool __wrap_BlockStorageStream_Initialize(BlockStorageStream *stream, unsigned usage)
    {
        const bool is_ready = __real_BlockStorageStream_Initialize(stream, usage);
        if (is_ready && usage == BlockUsage_DEPLOYMENT && hub75_stamp.program_bytes > 0)
        {
            stream->MemoryMappedAddress = reinterpret_cast<uintptr_t>(&hub75_stamp) + hub75_stamp.program_offset;
            stream->Length = hub75_stamp.program_bytes;
        }
        return is_ready;
    }
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
