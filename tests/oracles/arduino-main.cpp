// Runs a sketch as the Arduino core would, and looks at the glass on the way.
#include "sketch.ino"

#define NAMED(name) if (pin == OLED_PIN_##name) return #name;

const char *nameOfPin([[maybe_unused]] uint8_t pin)
{
    PINS
    return "unwired";
}

int main()
{
    setup();
    EXTRA;
    puts("look");
    for (int frame = 1; frame <= 3; frame++) {
        loop();
        puts("look");
    }
    oled_sleep();
    puts("look");
    oled_wake();
    puts("look");
    oled_off();
    puts("look");
}
