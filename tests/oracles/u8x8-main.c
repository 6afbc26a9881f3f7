/* Draws the frame on standard input: in each row one tile alone, and then the rest together. */

#include "export.c"

void oled_set_supply(int on) { printf("supply %d\n", on); }

int main(void)
{
    u8x8_t u8x8 = { 0 };
    oled_setup(&u8x8, NULL, NULL);
    u8x8.display_cb(&u8x8, U8X8_MSG_DISPLAY_INIT, 0, NULL);
    uint8_t row[256], width = u8x8.display_info->tile_width;
    for (uint8_t y = 0; y < u8x8.display_info->tile_height && fread(row, 8, width, stdin); y++) {
        u8x8_tile_t first = { row, 1, 0, y }, rest = { row + 8, width - 1, 1, y };
        u8x8.display_cb(&u8x8, U8X8_MSG_DISPLAY_DRAW_TILE, 1, &first);
        u8x8.display_cb(&u8x8, U8X8_MSG_DISPLAY_DRAW_TILE, 1, &rest);
    }
    puts("look");
    for (int saving = 1; saving >= 0; saving--) {
        u8x8.display_cb(&u8x8, U8X8_MSG_DISPLAY_SET_POWER_SAVE, saving, NULL);
        puts("look");
    }
    oled_off(&u8x8);
    puts("look");
}
