"""Writes pictures of many kinds into a folder, each beside the RGBA bytes that Pillow reads from it."""

import sys
from pathlib import Path

from PIL import Image, ImageOps, ImageSequence

folder = Path(sys.argv[1])
SIZE = (37, 21)


def scene(shift=0):
    image = Image.new("RGBA", SIZE)
    image.putdata(
        [(6 * x + shift, 12 * y, 200 - 4 * x, 255 * (x + shift > y)) for y in range(SIZE[1]) for x in range(SIZE[0])]
    )
    return image


def save(name, image, **options):
    image.save(folder / name, **options)
    with Image.open(folder / name) as read:
        frames = [ImageOps.exif_transpose(frame).convert("RGBA").tobytes() for frame in ImageSequence.Iterator(read)]
    (folder / f"{name}.rgba").write_bytes(b"".join(frames))


opaque = scene().convert("RGB")
for mode in ("1", "L", "P", "RGB"):
    save(f"{mode}.bmp", opaque.convert(mode))
    save(f"{mode}.png", opaque.convert(mode))
save("alpha.png", scene())
for mode in ("L", "RGB", "CMYK"):
    save(f"{mode}.jpg", opaque.convert(mode), quality=95, subsampling=0)
save("progressive.jpg", opaque, quality=95, subsampling=0, progressive=True)
for orientation in range(1, 9):
    exif = Image.Exif()
    exif[0x0112] = orientation
    save(f"orientation{orientation}.jpg", opaque, quality=95, subsampling=0, exif=exif)
save("plain.gif", opaque, interlace=False)
save("interlaced.gif", opaque, interlace=True)
save("noise.gif", Image.frombytes("L", (128, 96), bytes(at * at * at % 251 ^ at // 97 for at in range(128 * 96))))
save("frames.gif", opaque, save_all=True, append_images=[scene(9).convert("RGB"), opaque], duration=[50, 70, 200])
save("cleared.gif", scene(9), save_all=True, append_images=[scene()], disposal=2)
