#include "chores.h"

#include "sdk.h"

namespace hub75::esp::chores
{
namespace
{

// Made for the first chore and then kept, since its task may be about to call take_step() at any time.
esp_timer_handle_t timer = nullptr;

portMUX_TYPE lock = portMUX_INITIALIZER_UNLOCKED;
Chore *current = nullptr;
bool is_hurried = false;
volatile bool in_step = false;

// Inside the lock.
void schedule(uint32_t microseconds)
{
    esp_timer_stop(timer);
    if (current != nullptr)
    {
        esp_timer_start_once(timer, microseconds);
    }
}

void take_step(void * /*argument*/)
{
    portENTER_CRITICAL(&lock);
    Chore *chore = current;
    in_step = chore != nullptr;
    is_hurried = false;
    portEXIT_CRITICAL(&lock);
    if (chore == nullptr)
    {
        return;
    }

    const uint32_t wait = chore->run();
    portENTER_CRITICAL(&lock);
    schedule(is_hurried ? 0 : wait);
    in_step = false;
    portEXIT_CRITICAL(&lock);
}

void change_to(Chore *chore)
{
    portENTER_CRITICAL(&lock);
    current = chore;
    is_hurried = true;
    schedule(0);
    portEXIT_CRITICAL(&lock);
}

} // namespace

Status start(Chore &chore)
{
    esp_timer_create_args_t settings = {};
    settings.callback = take_step;
    settings.name = "hub75 chore";
    if (timer == nullptr && esp_timer_create(&settings, &timer) != ESP_OK)
    {
        return Status::PortFailed;
    }
    change_to(&chore);
    return Status::Ok;
}

void hurry()
{
    change_to(current);
}

void end()
{
    if (current != nullptr)
    {
        change_to(nullptr);
    }
    while (in_step)
    {
        esp_rom_delay_us(1);
    }
}

} // namespace hub75::esp::chores
