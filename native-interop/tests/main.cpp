// Usage: hub75_tests packing|tearing|misreporting|faults|receiving|fuzz CASE...   HUB75_FUZZ_ROUNDS makes the fuzzing
// longer.
//        hub75_tests spwm SCENARIO CASE PINS

#include "harness.h"

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <map>

namespace
{

using hub75::Case;

void fuzz(const Case &display)
{
    static std::mt19937 random(75);
    const char *setting = std::getenv("HUB75_FUZZ_ROUNDS");
    const int rounds = setting != nullptr ? static_cast<int>(std::strtol(setting, nullptr, 10)) : 200;
    hub75::fuzz_display(display, random, rounds);
    hub75::fuzz_drawing(random, rounds * 20);
    hub75::fuzz_content(random, rounds * 20);
    hub75::fuzz_receiving(random, rounds);
    hub75::fuzz_captive(random, rounds * 20);
}

std::vector<int32_t> read_words(const char *path)
{
    std::ifstream file(path, std::ios::binary | std::ios::ate);
    CHECK(file.good());
    const std::streamsize bytes = file.tellg();
    std::vector<int32_t> words(bytes / sizeof(int32_t));
    file.seekg(0).read(reinterpret_cast<char *>(words.data()), bytes);
    return words;
}

} // namespace

int main(int count, char **arguments)
{
    if (count == 5 && std::string(arguments[1]) == "spwm")
    {
        hub75::test_spwm(arguments[2], Case(read_words(arguments[3]).data()), arguments[4]);
        return 0;
    }
    const std::map<std::string, void (*)(const Case &)> tests = {
        {"packing", hub75::test_packing},           {"tearing", hub75::test_tearing},
        {"misreporting", hub75::test_misreporting}, {"faults", hub75::test_faults},
        {"receiving", hub75::test_receiving},       {"fuzz", fuzz}};
    CHECK(count > 2 && tests.count(arguments[1]) == 1);
    for (int index = 2; index < count; ++index)
    {
        std::fprintf(stderr, "%s\n", arguments[index]);
        const std::vector<int32_t> words = read_words(arguments[index]);
        tests.find(arguments[1])->second(Case(words.data()));
    }
    hub75_stop(0);
    std::printf("%d cases\n", count - 2);
    return 0;
}
