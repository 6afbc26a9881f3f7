"""freetype_glyphs.py FONT SIZE LAST_CODE: prints each glyph's advance and lit dots as JSON."""

import json
import sys

import freetype

face = freetype.Face(sys.argv[1])
if face.is_scalable:
    face.set_pixel_sizes(0, int(sys.argv[2]))
else:
    face.select_size(0)
glyphs = {}
for code, index in face.get_chars():
    if not index or code > int(sys.argv[3]):
        continue
    face.load_glyph(index, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_TARGET_MONO)
    slot = face.glyph
    rows, pitch = slot.bitmap.buffer, slot.bitmap.pitch
    dots = [
        f"{slot.bitmap_left + x},{slot.bitmap_top - 1 - y}"
        for y in range(slot.bitmap.rows)
        for x in range(slot.bitmap.width)
        if rows[y * pitch + x // 8] & 0x80 >> x % 8
    ]
    glyphs[code] = " ".join([str(slot.advance.x // 64), *dots])
json.dump(glyphs, sys.stdout)
