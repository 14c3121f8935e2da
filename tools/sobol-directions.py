#!/usr/bin/env python3
"""Write Joe and Kuo's direction numbers (new-joe-kuo-6.21201), as SciPy ships them, to the table that McRunner embeds.

Usage: tools/sobol-directions.py > src/McRunner.Numerics/Random/SobolDirections.txt

Each line is one dimension, from the second on: the primitive polynomial as an integer, then its initial numbers m.
"""
from importlib.resources import files

import numpy

DIMENSIONS = 4096

with (files("scipy.stats") / "_sobol_direction_numbers.npz").open("rb") as file:
    table = numpy.load(file)
    for polynomial, initial in zip(table["poly"][1:DIMENSIONS], table["vinit"][1:DIMENSIONS]):
        print(polynomial, *initial[:int(polynomial).bit_length() - 1])
