/* Stand-ins for the font libraries' headers: the types and macros that our exports name. */
#ifndef FONT_LIBRARIES_H
#define FONT_LIBRARIES_H
#include <stddef.h>
#include <stdint.h>

#define U8G2_FONT_SECTION(name)
#define U8X8_FONT_SECTION(name)
#define U8G2_USE_LARGE_FONTS
#define PROGMEM
#define LV_ATTRIBUTE_LARGE_CONST

typedef struct {
    uint16_t bitmapOffset;
    uint8_t width, height, xAdvance;
    int8_t xOffset, yOffset;
} GFXglyph;

typedef struct {
    uint8_t *bitmap;
    GFXglyph *glyph;
    uint16_t first, last;
    uint8_t yAdvance;
} GFXfont;

#ifdef LVGL_VERSION_MAJOR
typedef struct {
    uint32_t bitmap_index : 20, adv_w : 12;
    uint8_t box_w, box_h;
    int8_t ofs_x, ofs_y;
} lv_font_fmt_txt_glyph_dsc_t;

typedef struct {
    uint32_t range_start;
    uint16_t range_length, glyph_id_start;
    const uint16_t *unicode_list;
    const void *glyph_id_ofs_list;
    uint16_t list_length;
    enum { LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY, LV_FONT_FMT_TXT_CMAP_SPARSE_TINY } type;
} lv_font_fmt_txt_cmap_t;

#if LVGL_VERSION_MAJOR == 8
typedef int lv_font_fmt_txt_glyph_cache_t;
#endif

typedef struct {
    const uint8_t *glyph_bitmap;
    const lv_font_fmt_txt_glyph_dsc_t *glyph_dsc;
    const lv_font_fmt_txt_cmap_t *cmaps;
    uint16_t cmap_num : 9, bpp : 4, bitmap_format : 2;
#if LVGL_VERSION_MAJOR == 8
    lv_font_fmt_txt_glyph_cache_t *cache;
#endif
} lv_font_fmt_txt_dsc_t;

enum { lv_font_get_glyph_dsc_fmt_txt, lv_font_get_bitmap_fmt_txt };

typedef struct {
    int get_glyph_dsc, get_glyph_bitmap, line_height, base_line;
#if LVGL_VERSION_MAJOR >= 8
    int8_t underline_position, underline_thickness;
    const void *dsc;
#else
    void *dsc;
#endif
} lv_font_t;
#endif

#endif
