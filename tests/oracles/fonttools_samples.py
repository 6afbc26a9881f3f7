"""fonttools_samples.py FOLDER: writes small fonts of every kind of container. At 10 pixels, A is a 3x5 block."""

import os
import struct
import sys

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from fontTools.ttLib.tables.TupleVariation import TupleVariation

os.chdir(sys.argv[1])


def block(pen, right):
    pen.moveTo((100, 0))
    for point in [(100, 500), (right, 500), (right, 0)]:
        pen.lineTo(point)
    pen.closePath()
    return pen


def build(name="Block", right=400, truetype=True):
    builder = FontBuilder(1000, isTTF=truetype)
    builder.setupGlyphOrder([".notdef", "A"])
    builder.setupCharacterMap({0x41: "A"})
    if truetype:
        builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "A": block(TTGlyphPen(None), right).glyph()})
    else:
        strings = {".notdef": T2CharStringPen(0, None), "A": block(T2CharStringPen(600, None), right)}
        builder.setupCFF(name, {}, {key: pen.getCharString() for key, pen in strings.items()}, {})
    builder.setupHorizontalMetrics({".notdef": (0, 0), "A": (600, 100)})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "copyright": "© Block\r\nmakers"})
    builder.setupOS2()
    builder.setupPost()
    return builder


def with_strike(font, depth, rows):
    """A bitmap of 2x2 dots for A at 12 pixels, with an advance of 5."""
    image = bytes([2, 2, 0, 2, 5, *rows])
    line = struct.pack(">bbB9x", 9, -3, 5)
    size = struct.pack(">4I", 56, 24, 1, 0) + line + line + struct.pack(">HH4B", 1, 1, 12, 12, depth, 1)
    index = struct.pack(">HHI", 1, 1, 8) + struct.pack(">HH3I", 1, 1, 4, 0, len(image))
    for tag, data in [("EBLC", struct.pack(">I", 1) + size + index), ("EBDT", image)]:
        font[tag] = DefaultTable(tag)
        font[tag].data = struct.pack(">I", 0x20000) + data
    return font


build().save("plain.ttf")
build(truetype=False).save("plain.otf")
with_strike(build().font, 1, [0x80, 0x40]).save("strike.ttf")
with_strike(build().font, 8, [0x80, 0x7F, 0x00, 0xFF]).save("grey-strike.ttf")

font = with_strike(build().font, 1, [0x80, 0x40])
font.recalcBBoxes = False
del font["glyf"], font["loca"]
font.save("bitmaps.otb")

font = build().font
font.flavor = "woff"
font.save("packed.woff")

font = build().font
del font["name"]
font.save("nameless.ttf")

font = build().font
symbols = font["cmap"].getcmap(3, 1)
symbols.platEncID, symbols.cmap = 0, {0xF041: "A"}
font["cmap"].tables = [symbols]
font.save("symbol.ttf")

collection = TTCollection()
collection.fonts = [build().font, build("Block Wide", 500).font]
collection.save("two.ttc")

builder = build()
styles = [{"stylename": name, "location": {"wdth": width}} for name, width in [("Regular", 100), ("Wide", 200)]]
builder.setupFvar([("wdth", 100, 100, 200, "Width")], styles)
widening = [(0, 0), (0, 0), (100, 0), (100, 0)] + [(0, 0)] * 4
builder.setupGvar({".notdef": [], "A": [TupleVariation({"wdth": (0, 1, 1)}, widening)]})
builder.save("variable.ttf")
