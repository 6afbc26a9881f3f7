/* The firmware's side of a C export. It prints what the export does, one event a line. */
#include <stdio.h>
#include "export.c"

static void print_bytes(const char *kind, const uint8_t *bytes, size_t count)
{
    for (size_t at = 0; at < count; at++) printf("%s %d\n", kind, bytes[at]);
}

void oled_write_commands(const uint8_t *bytes, size_t count) { print_bytes("cmd", bytes, count); }
void oled_write_data(const uint8_t *bytes, size_t count) { print_bytes("data", bytes, count); }
void oled_delay_ms(uint32_t milliseconds) { printf("delay %lu\n", milliseconds * 1000ul); }
void oled_delay_us(uint32_t microseconds) { printf("delay %lu\n", (unsigned long)microseconds); }
void oled_pulse_reset(void) { puts("reset"); }
void oled_set_supply(int on) { printf("supply %d\n", on); }

/* Standard input has one character a dot, row after row. They are packed as the export's comment says. */
int main(void)
{
    static uint8_t frame[OLED_FRAME_BYTES];
    for (int y = 0; y < OLED_HEIGHT; y++)
        for (int x = 0; x < OLED_WIDTH; x++)
            if (getchar() == '#') frame[(y / 8) * OLED_WIDTH + x] |= (uint8_t)(1 << y % 8);
    oled_init();
    oled_draw(frame);
    puts("[sleep]");
    oled_sleep();
    puts("[wake]");
    oled_wake();
    puts("[off]");
    oled_off();
    return 0;
}
