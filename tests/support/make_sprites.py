"""Writes small Aseprite, Piskel and PNG files into the working folder, from their descriptions."""

import base64
import json
import zlib
from pathlib import Path
from struct import pack


def text(words):
    return pack("<H", len(words.encode())) + words.encode()


def chunk(kind, data):
    return pack("<IH", len(data) + 6, kind) + data


def layer(name, flags=1, kind=0, depth=0, tail=b""):
    return chunk(0x2004, pack("<HHH4xHB3x", flags, kind, depth, 0, 255) + text(name) + tail)


def cel(index, kind, data):
    return chunk(0x2005, pack("<HhhBH7x", index, 0, 0, 255, kind) + data)


def frame(ms, *chunks):
    data = b"".join(chunks)
    return pack("<IHHH2xI", len(data) + 16, 0xF1FA, len(chunks), ms, len(chunks)) + data


def aseprite(name, width, height, *frames):
    data = b"".join(frames)
    header = pack("<IHHHHHI", len(data) + 128, 0xA5E0, len(frames), width, height, 8, 1)
    Path(name).write_bytes(header.ljust(128, b"\0") + data)


def png(rows, extra=None):
    def part(kind, data):
        return pack(">I", len(data)) + kind + data + pack(">I", zlib.crc32(kind + data))

    pixels = b"".join(b"\0" + b"".join(bytes(dot) for dot in row) for row in rows)
    return (
        b"\x89PNG\r\n\x1a\n"
        + part(b"IHDR", pack(">IIBBBBB", len(rows[0]), len(rows), 8, 6, 0, 0, 0))
        + (part(*extra) if extra else b"")
        + part(b"IDAT", zlib.compress(pixels))
        + part(b"IEND", b"")
    )


CLEAR, RED, GREEN, BLUE = (0, 0, 0, 0), (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)
YELLOW, WHITE = (255, 255, 0, 255), (255, 255, 255, 255)

palette = chunk(0x2019, pack("<III8x", 4, 0, 3) + b"".join(b"\0\0" + bytes(c) for c in (CLEAR, RED, GREEN, BLUE)))
tiles = zlib.compress(bytes([0, 0, 0, 0, 2, 0, 0, 0]))
tileset = chunk(0x2023, pack("<IIIHHh14x", 7, 6, 2, 2, 2, 1) + text("") + pack("<I", len(tiles)) + tiles)
masks = pack("<IIII10x", 0x1FFFFFFF, 0x20000000, 0x40000000, 0x80000000)
aseprite(
    "layers.aseprite", 4, 2,
    frame(
        70, palette, tileset,
        layer("พื้น"), layer("hidden group", 0, 1), layer("inside", depth=1), layer("tiles", kind=2, tail=pack("<I", 7)),
        cel(0, 2, pack("<HH", 4, 1) + zlib.compress(bytes([1] * 4))),
        cel(2, 0, pack("<HH", 1, 1) + bytes([3])),
        cel(3, 3, pack("<HHH", 2, 1, 32) + masks + zlib.compress(pack("<II", 1, 0x60000001))),
    ),
    frame(250, cel(0, 1, pack("<H", 0))),
)
aseprite("huge.aseprite", 30000, 30000, frame(100, layer("a")))
aseprite("bomb.aseprite", 4, 2, frame(100, layer("a"), cel(0, 2, pack("<HH", 65535, 65535) + zlib.compress(b""))))


def sheet(layout, rows):
    return {"layout": layout, "base64PNG": "data:image/png;base64," + base64.b64encode(png(rows)).decode()}


layers = [
    {"name": "under", "opacity": 1, "frameCount": 3,
     "chunks": [sheet([[1, 0]], [[GREEN, CLEAR], [RED, CLEAR]]), sheet([[2]], [[YELLOW, CLEAR]])]},
    {"name": "over", "opacity": 0.667, "frameCount": 3,
     "chunks": [sheet([[0], [1], [2]], [[CLEAR] * 5 + [WHITE]])]},
]
Path("chunks.piskel").write_text(json.dumps(
    {"modelVersion": 2, "piskel": {"fps": 8, "width": 2, "height": 1, "layers": [json.dumps(each) for each in layers]}}))

# Its one tag says to turn it a quarter clockwise.
exif = b"MM\0*" + pack(">IHHHIHHI", 8, 1, 0x0112, 3, 1, 6, 0, 0)
Path("turned.png").write_bytes(png([[RED] + [CLEAR] * 3, [CLEAR] * 4], (b"eXIf", exif)))
