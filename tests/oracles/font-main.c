/* Looks up every code of the exported FONT as its library would, and prints a line for each glyph:
   code, advance, and each lit dot as x,y with y upward from the baseline. */
#include <stdio.h>
#include "lvgl.h"
#include "export.h"

#if defined GFX || defined LVGL_VERSION_MAJOR
static void print_stream(const uint8_t *bits, int width, int height, int left, int top)
{
    for (int at = 0; at < width * height; at++)
        if (bits[at / 8] << at % 8 & 0x80) printf(" %d,%d", left + at % width, top - at / width);
}
#endif

#ifdef GFX
static void print_glyph(unsigned code)
{
    if (code < FONT.first || code > FONT.last) return;
    GFXglyph glyph = FONT.glyph[code - FONT.first];
    printf("\n%u %d", code, glyph.xAdvance);
    print_stream(FONT.bitmap + glyph.bitmapOffset, glyph.width, glyph.height, glyph.xOffset, -glyph.yOffset);
}
#endif

#ifdef LVGL_VERSION_MAJOR
static void print_glyph(unsigned code)
{
    const lv_font_fmt_txt_dsc_t *font = FONT.dsc;
    const lv_font_fmt_txt_cmap_t *map = font->cmaps, *end = map + font->cmap_num;
    while (map < end && code - map->range_start >= map->range_length) map++;
    if (map == end) return;
    unsigned index = code - map->range_start;
    if (map->type == LV_FONT_FMT_TXT_CMAP_SPARSE_TINY) {
        for (index = 0; map->unicode_list[index] != code - map->range_start;)
            if (++index == map->list_length) return;
    }
    lv_font_fmt_txt_glyph_dsc_t glyph = font->glyph_dsc[map->glyph_id_start + index];
    printf("\n%u %d", code, glyph.adv_w / 16);
    print_stream(font->glyph_bitmap + glyph.bitmap_index, glyph.box_w, glyph.box_h, glyph.ofs_x,
                 glyph.ofs_y + glyph.box_h - 1);
}
#endif

#ifdef U8X8
/* y is counted from the foot of the tiles. */
static void print_glyph(unsigned code)
{
    if (code < FONT[0] || code > FONT[1]) return;
    int width = 8 * FONT[2], height = 8 * FONT[3];
    const uint8_t *tiles = FONT + 4 + (code - FONT[0]) * width * FONT[3];
    printf("\n%u %d", code, width);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (tiles[y / 8 * width + x] >> y % 8 & 1) printf(" %d,%d", x, height - 1 - y);
}
#endif

#ifdef U8G2
static const uint8_t *stream;
static int used;

static int take(int bits)
{
    int value = 0;
    for (int bit = 0; bit < bits; bit++, used++) value |= (stream[used / 8] >> used % 8 & 1) << bit;
    return value;
}

static int take_signed(int bits) { return take(bits) - (1 << (bits - 1)); }
static unsigned word(const uint8_t *at) { return at[0] << 8 | at[1]; }

static const uint8_t *find(unsigned code)
{
    const uint8_t *at = FONT + 23;
    if (code < 256) {
        if (code >= 'A') at += word(FONT + (code >= 'a' ? 19 : 17));
        for (; at[1]; at += at[1])
            if (at[0] == code) return at + 2;
    } else if (code <= 0xFFFF) {
        const uint8_t *jump = at += word(FONT + 21);
        for (at += word(jump); word(jump + 2) < code; at += word(jump)) jump += 4;
        for (; word(at); at += at[2])
            if (word(at) == code) return at + 3;
    }
    return NULL;
}

static void print_glyph(unsigned code)
{
    if (!(stream = find(code))) return;
    used = 0;
    int width = take(FONT[4]), height = take(FONT[5]), at = 0;
    int left = take_signed(FONT[6]), top = take_signed(FONT[7]) + height - 1;
    printf("\n%u %d", code, take_signed(FONT[8]));
    while (at < width * height) {
        int dark = take(FONT[2]), lit = take(FONT[3]);
        do {
            at += dark;
            for (int end = at + lit; at < end; at++) printf(" %d,%d", left + at % width, top - at / width);
        } while (take(1));
    }
    if (at != width * height) printf(" overrun");
}
#endif

int main(void)
{
    printf("%u", (unsigned)(BYTES));
    for (unsigned code = 0; code <= 0x10FFFF; code++) print_glyph(code);
    return 0;
}
