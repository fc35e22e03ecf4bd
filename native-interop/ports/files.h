// The board's files, for the device program. ports/esp defines these. A negative result is an errno, negated.
// System.IO.FileSystem is not used: it takes 2.5 KiB of the managed heap, and opens every file for writing, so that
// littlefs writes to the flash whenever one is read.
#pragma once

#include <stdint.h>

namespace hub75::files
{

// A file's name, with no folder and no terminator.
struct Name
{
    const uint8_t *bytes;
    int32_t length;
};

// The size of the partition that holds the files.
int32_t capacity();

int32_t size(Name name);

// Gives a handle: to read a file that exists, or to append to one that is created or emptied.
int32_t open(Name name, bool to_write);

// Gives the number of bytes read, which is less than the count only at the file's end.
int32_t read(int32_t handle, int32_t position, uint8_t *buffer, int32_t length, int32_t count);

// Appends all of the count, or fails. The bytes outlast a power cut once the file has been closed.
int32_t append(int32_t handle, const uint8_t *bytes, int32_t length, int32_t from, int32_t count);

int32_t close(int32_t handle);

int32_t move(Name name, Name new_name);

int32_t remove(Name name);

// Copies the name of the first file, or of the next, and gives its length; 0 once there are no more.
int32_t next_name(bool first, uint8_t *buffer, int32_t length);

// For a program that has ended. A file that is open can be neither moved nor removed.
void close_all();

} // namespace hub75::files
