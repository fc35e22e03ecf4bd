// The board's files, in a new folder on this computer.
#include "../../ports/files.h"
#include "fake_chip.h"

#include <fcntl.h>
#include <filesystem>
#include <set>
#include <signal.h>
#include <stdlib.h>
#include <string>
#include <sys/resource.h>
#include <unistd.h>

namespace
{

namespace files = hub75::files;

files::Name named(const std::string &text)
{
    return {reinterpret_cast<const uint8_t *>(text.data()), static_cast<int32_t>(text.size())};
}

void store(const std::string &name, const std::string &contents)
{
    const files::Name bytes = named(contents);
    const int32_t file = files::open(named(name), true);
    CHECK(files::append(file, bytes.bytes, bytes.length, 0, bytes.length) == bytes.length && files::close(file) == 0);
}

std::string read(int32_t file, int32_t position, int32_t count)
{
    uint8_t buffer[16];
    const int32_t length = files::read(file, position, buffer, sizeof buffer, count);
    CHECK(length >= 0);
    return {buffer, buffer + length};
}

std::set<std::string> listed(int32_t room)
{
    std::set<std::string> names;
    uint8_t name[255];
    int32_t length = files::next_name(true, name, room);
    for (; length > 0; length = files::next_name(false, name, room))
    {
        names.emplace(name, name + length);
    }
    CHECK(length == 0);
    return names;
}

// POSIX gives the lowest number that is free.
int next_descriptor()
{
    const int descriptor = open(".", O_RDONLY);
    close(descriptor);
    return descriptor;
}

int open_descriptors()
{
    int count = 0;
    for (int descriptor = 0; descriptor < 1024; ++descriptor)
    {
        count += fcntl(descriptor, F_GETFL) >= 0 ? 1 : 0;
    }
    return count;
}

void what_is_written_is_read_from_any_place()
{
    store("a", "something longer");
    const int32_t written = files::open(named("a"), true);
    const std::string text = "0123456789";
    CHECK(files::append(written, named(text).bytes, 10, 7, 3) == 3 &&
          files::append(written, named(text).bytes, 10, 1, 2) == 2);
    CHECK(files::close(written) == 0 && files::size(named("a")) == 5);

    const int32_t one = files::open(named("a"), false);
    const int32_t other = files::open(named("a"), false);
    CHECK(read(one, 2, 2) == "91" && read(other, 0, 5) == "78912" && read(one, 0, 1) == "7" && read(one, 3, 9) == "12");
    CHECK(files::close(one) == 0 && files::close(other) == 0);
}

// littlefs writes to the flash for each file that is opened for writing, changed or not.
void a_file_that_is_read_is_not_open_for_writing()
{
    store("a", "x");
    const int descriptor = next_descriptor();
    const int32_t file = files::open(named("a"), false);
    CHECK((fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY && files::close(file) == 0);
    CHECK(files::open(named("absent"), false) == -ENOENT && files::size(named("absent")) == -ENOENT);
}

void files_are_listed_moved_and_removed()
{
    const std::string longest(255, 'n');
    store("a", "x");
    store("b", "yz");
    store(longest, "");
    std::filesystem::create_directory("folder");
    CHECK(files::size(named("folder")) == -ENOENT && files::size(named(longest)) == 0);
    CHECK((listed(255) == std::set<std::string>{"a", "b", longest}));
    CHECK(files::move(named("b"), named("c")) == 0 && files::size(named("c")) == 2 && files::remove(named("a")) == 0);
    CHECK(listed(254) == std::set<std::string>{"c"});
    CHECK(files::remove(named("a")) == -ENOENT && files::move(named("b"), named("d")) == -ENOENT);
}

void a_name_is_never_a_path_and_a_count_stays_in_its_buffer()
{
    store("a", "x");
    for (const std::string &name : {std::string(), std::string("./a"), std::string("a\0b", 3), std::string(256, 'n')})
    {
        CHECK(files::size(named(name)) == -EINVAL && files::open(named(name), true) == -EINVAL &&
              files::remove(named(name)) == -EINVAL);
        CHECK(files::move(named(name), named("e")) == -EINVAL && files::move(named("a"), named(name)) == -EINVAL);
    }

    uint8_t buffer[4] = {};
    const int32_t file = files::open(named("a"), true);
    CHECK(files::read(file, 0, buffer, 4, 5) == -EINVAL && files::read(file, -1, buffer, 4, 1) == -EINVAL);
    CHECK(files::append(file, buffer, 4, 2, 3) == -EINVAL && files::append(file, buffer, 4, -1, 1) == -EINVAL &&
          files::append(file, buffer, 4, 0, -1) == -EINVAL);
    CHECK(files::close(file) == 0);
    for (const int32_t handle : {file, -1, 4})
    {
        CHECK(files::read(handle, 0, buffer, 4, 1) == -EINVAL && files::append(handle, buffer, 4, 0, 1) == -EINVAL &&
              files::close(handle) == -EINVAL);
    }
}

void a_write_that_ends_early_is_a_full_flash()
{
    rlimit before = {};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit small = {3, before.rlim_max};
    const uint8_t bytes[4] = {};
    const int32_t file = files::open(named("a"), true);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    const int32_t result = files::append(file, bytes, 4, 0, 4);
    setrlimit(RLIMIT_FSIZE, &before);
    CHECK(result == -ENOSPC && files::close(file) == 0);
}

void all_that_a_program_left_open_is_closed()
{
    store("a", "x");
    const int before = open_descriptors();
    uint8_t name[255];
    CHECK(files::next_name(true, name, sizeof name) > 0);
    for (int32_t handle = 0; handle < 4; ++handle)
    {
        CHECK(files::open(named("a"), false) == handle);
    }
    CHECK(files::open(named("a"), false) == -EMFILE);
    files::close_all();
    CHECK(open_descriptors() == before);
}

} // namespace

const esp_partition_t *esp_partition_find_first(int /*type*/, int /*subtype*/, const char *label)
{
    static const esp_partition_t partition{0x40000};
    return std::string(label) == "config" ? &partition : nullptr;
}

void test_files()
{
    std::string folder = std::filesystem::temp_directory_path() / "hub75-files-XXXXXX";
    CHECK(mkdtemp(folder.data()) != nullptr && chdir(folder.c_str()) == 0);
    CHECK(files::capacity() == 256 * 1024);
    what_is_written_is_read_from_any_place();
    a_file_that_is_read_is_not_open_for_writing();
    files_are_listed_moved_and_removed();
    a_name_is_never_a_path_and_a_count_stays_in_its_buffer();
    a_write_that_ends_early_is_a_full_flash();
    all_that_a_program_left_open_is_closed();
    std::filesystem::remove_all(folder);
}
