// What C# tells the readers of datagrams, and what they tell C#.
#pragma once

#include "../frame/sender_frame.h"

namespace hub75
{

// Why a connection, a packet or a frame did not reach the wall. Hub75.Protocols.Inputs.Drops has the words for each.
enum class Drop : int32_t // C#: Drop
{
    NotAllowed,
    Busy,
    PartialFrame,
    Malformed,
    Unsupported,
    OutOfRange,
    Sequence,
    Priority,
    Hidden,
    NoMemory,
    Incomplete,
    WrongLength,
    TooFast
};

constexpr int32_t kDropCauses = static_cast<int32_t>(Drop::TooFast) + 1; // C#: DropCauses
constexpr int32_t kMostAllowed = 64;                                     // C#: MostAllowed

struct UniverseRange // C#: UniverseRangeRecord
{
    int32_t first;
    int32_t channels; // of each; 0 while the protocol is off
};

struct InputSettings // C#: InputSettingsRecord
{
    int32_t ddp_first_byte; // the sender's offset of the first red
    UniverseRange artnet;
    UniverseRange sacn;
    int32_t sacn_sync_universe;
    int32_t allowed_count; // with none, anybody may send
    int32_t allowed[kMostAllowed];
};

// A DDP query or an ArtPoll.
struct Question // C#: QuestionRecord
{
    Source source;
    int32_t address;
    int32_t port;
    int32_t id;
};

// In the order in which C# deals with them.
enum class Event : int32_t // C#: InputEvent
{
    NewSender = 1,
    WholeFrame = 2, // it is being packed from now on, until C# says that it is done
    SenderLeft = 4,
    Drops = 8,
    Question = 16,
    SyncUniverse = 32
};

// What has happened since the last wait.
struct News // C#: NewsRecord
{
    int32_t events;
    Source source; // of the new sender
    int32_t address;
    int32_t frame_age; // in milliseconds. A frame that was ended by silence dates from its last packet
    Question question;
    int32_t sync_universe;   // the one that sACN's data names
    int32_t misfit_index;    // the sender's last universe whose length disagreed with the setting,
    int32_t misfit_channels; // and that length; 0 if there has been none
    int32_t drops[kDropCauses];

    bool has(Event event) const
    {
        return (events & static_cast<int32_t>(event)) != 0;
    }

    void add(Event event)
    {
        events |= static_cast<int32_t>(event);
    }

    void remove(Event event)
    {
        events &= ~static_cast<int32_t>(event);
    }

    void count(Drop cause)
    {
        add(Event::Drops);
        ++drops[static_cast<int>(cause)];
    }
};

} // namespace hub75
