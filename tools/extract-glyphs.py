"""Writes the outlines that figures draw their text with: one line for each character of DejaVu Sans that is kept.

Usage: python3 tools/extract-glyphs.py DejaVuSans.ttf > src/McRunner.Reports/Figures/Drawing/glyphs.txt
Needs fontTools. A line holds the character, its advance and its SVG path, at 1,024 units to the em with y downwards.
"""

import sys

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

UNITS = 1024
RANGES = [
    (0x20, 0x7E), (0xA0, 0x17F), (0x1A0, 0x1B0), (0x218, 0x21B), (0x300, 0x30C), (0x1EA0, 0x1EF9),  # Latin
    (0x384, 0x3D6), (0x3F0, 0x3F5), (0x400, 0x45F), (0x490, 0x491),  # Greek and Cyrillic
    (0x1D62, 0x1D6A), (0x2009, 0x2027), (0x202F, 0x2033), (0x2070, 0x209C), (0x20AC, 0x20AC),  # punctuation and scripts
    (0x2102, 0x2126), (0x2190, 0x2195), (0x21D2, 0x21D4), (0x2200, 0x222E), (0x223C, 0x2248),  # mathematics
    (0x2260, 0x226B), (0x2282, 0x2287), (0x22C5, 0x22C5), (0x2308, 0x230B), (0x27E8, 0x27E9), (0x2C7C, 0x2C7C),
]


class RelativePath(BasePen):
    def __init__(self, glyphs, scale):
        super().__init__(glyphs)
        self.scale, self.at, self.start, self.text = scale, (0, 0), (0, 0), ""

    def step(self, command, *points):
        points = [(round(x * self.scale), round(-y * self.scale)) for x, y in points]
        steps = [f"{x - self.at[0]} {y - self.at[1]}" for x, y in points]
        self.text += command + " ".join(steps).replace(" -", "-")
        self.at = points[-1]

    def _moveTo(self, point):
        self.step("m", point)
        self.start = self.at

    def _lineTo(self, point):
        self.step("l", point)

    def _qCurveToOne(self, control, point):
        self.step("q", control, point)

    def _closePath(self):
        self.text += "z"
        self.at = self.start


font = TTFont(sys.argv[1])
names, glyphs, scale = font.getBestCmap(), font.getGlyphSet(), UNITS / font["head"].unitsPerEm
for code in (code for first, last in RANGES for code in range(first, last + 1) if code in names):
    pen = RelativePath(glyphs, scale)
    glyphs[names[code]].draw(pen)
    print(f"{code:X},{round(glyphs[names[code]].width * scale)},{pen.text}")
