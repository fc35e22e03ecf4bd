// The littlefs partition that nanoCLR has mounted, through ESP-IDF's POSIX calls.
#include "../files.h"

#include "sdk.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

namespace hub75::files
{
namespace
{

constexpr int32_t kLongestName = 255;

// A clip that plays, one that is uploaded, one whose head is read, and the config.
constexpr int32_t kMostOpen = 4;

struct OpenFile
{
    bool is_open;
    bool to_write;
    int descriptor;
};

OpenFile open_files[kMostOpen];
DIR *listing = nullptr;

class Path
{
public:
    explicit Path(Name name)
    {
        const auto length = static_cast<size_t>(name.length);
        if (name.length > 0 && name.length <= kLongestName && memchr(name.bytes, '/', length) == nullptr &&
            memchr(name.bytes, 0, length) == nullptr)
        {
            memcpy(text_, kFilesRoot, sizeof kFilesRoot - 1);
            memcpy(text_ + sizeof kFilesRoot - 1, name.bytes, length);
        }
    }

    bool is_valid() const
    {
        return text_[0] != 0;
    }

    const char *text() const
    {
        return text_;
    }

private:
    char text_[sizeof kFilesRoot + kLongestName] = {};
};

int32_t outcome(long result)
{
    return result >= 0 ? static_cast<int32_t>(result) : errno > 0 ? -errno : -EIO;
}

bool is_open(int32_t handle)
{
    return handle >= 0 && handle < kMostOpen && open_files[handle].is_open;
}

bool lies_within(int32_t length, int32_t from, int32_t count)
{
    return from >= 0 && count >= 0 && count <= length - from;
}

void end_listing()
{
    if (listing != nullptr)
    {
        closedir(listing);
        listing = nullptr;
    }
}

} // namespace

int32_t capacity()
{
    const esp_partition_t *files =
        esp_partition_find_first(ESP_PARTITION_TYPE_DATA, ESP_PARTITION_SUBTYPE_ANY, "config");
    return files == nullptr ? 0 : static_cast<int32_t>(files->size);
}

int32_t size(Name name)
{
    const Path path(name);
    struct stat facts = {};
    if (!path.is_valid())
    {
        return -EINVAL;
    }
    return stat(path.text(), &facts) < 0 ? outcome(-1) : S_ISREG(facts.st_mode) ? outcome(facts.st_size) : -ENOENT;
}

int32_t open(Name name, bool to_write)
{
    const Path path(name);
    int32_t handle = 0;
    while (is_open(handle))
    {
        ++handle;
    }
    if (!path.is_valid() || handle == kMostOpen)
    {
        return path.is_valid() ? -EMFILE : -EINVAL;
    }
    const int32_t descriptor = outcome(::open(path.text(), to_write ? O_WRONLY | O_CREAT | O_TRUNC : O_RDONLY, 0666));
    open_files[handle] = {descriptor >= 0, to_write, static_cast<int>(descriptor)};
    return descriptor < 0 ? descriptor : handle;
}

// Not pread, which seeks back afterwards and so empties littlefs's cache for the file.
int32_t read(int32_t handle, int32_t position, uint8_t *buffer, int32_t length, int32_t count)
{
    if (!is_open(handle) || position < 0 || !lies_within(length, 0, count))
    {
        return -EINVAL;
    }
    const int descriptor = open_files[handle].descriptor;
    return lseek(descriptor, position, SEEK_SET) < 0 ? outcome(-1)
                                                     : outcome(::read(descriptor, buffer, static_cast<size_t>(count)));
}

int32_t append(int32_t handle, const uint8_t *bytes, int32_t length, int32_t from, int32_t count)
{
    if (!is_open(handle) || !lies_within(length, from, count))
    {
        return -EINVAL;
    }
    const int32_t written = outcome(write(open_files[handle].descriptor, bytes + from, static_cast<size_t>(count)));
    return written < 0 || written == count ? written : -ENOSPC;
}

int32_t close(int32_t handle)
{
    if (!is_open(handle))
    {
        return -EINVAL;
    }
    OpenFile &file = open_files[handle];
    file.is_open = false;

    // If its close fails, ESP-IDF's littlefs takes a file to be open for ever. After a failed sync the close does not
    // fail.
    const int32_t synced = file.to_write ? outcome(fsync(file.descriptor)) : 0;
    const int32_t closed = outcome(::close(file.descriptor));
    return synced < 0 ? synced : closed;
}

int32_t move(Name name, Name new_name)
{
    const Path from(name);
    const Path to(new_name);
    return from.is_valid() && to.is_valid() ? outcome(rename(from.text(), to.text())) : -EINVAL;
}

int32_t remove(Name name)
{
    const Path path(name);
    return path.is_valid() ? outcome(unlink(path.text())) : -EINVAL;
}

int32_t next_name(bool first, uint8_t *buffer, int32_t length)
{
    if (first)
    {
        end_listing();
        listing = opendir(kFilesRoot);
        if (listing == nullptr)
        {
            return outcome(-1);
        }
    }
    while (listing != nullptr)
    {
        errno = 0;
        const dirent *entry = readdir(listing);
        if (entry == nullptr)
        {
            const int32_t failure = -errno;
            end_listing();
            return failure;
        }
        const auto count = static_cast<int32_t>(strnlen(entry->d_name, sizeof entry->d_name));
        if (entry->d_type == DT_REG && count <= length)
        {
            memcpy(buffer, entry->d_name, static_cast<size_t>(count));
            return count;
        }
    }
    return 0;
}

void close_all()
{
    end_listing();
    for (int32_t handle = 0; handle < kMostOpen; ++handle)
    {
        close(handle);
    }
}

} // namespace hub75::files
