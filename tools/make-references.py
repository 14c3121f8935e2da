#!/usr/bin/env python3
"""Write the high-precision reference tables that the tests compare with. Needs mpmath.

Usage: tools/make-references.py [ROWS_PER_RANGE]

More rows than the committed 40 make a more thorough check of a changed function.
"""
import random
import sys
from pathlib import Path

import mpmath as m
from mpmath import mpf

m.mp.dps = 60
TESTS = Path(__file__).resolve().parent.parent / "tests" / "McRunner.Tests"
ROWS = int(sys.argv[1]) if len(sys.argv) > 1 else 40
rng = random.Random(1)


def between(low, high):
    return lambda: rng.uniform(low, high)


def decades(low, high, signed=False):
    return lambda: 10 ** rng.uniform(low, high) * (rng.choice([-1, 1]) if signed else 1)


def near(centre, low=-15, high=-1):
    return lambda: centre + decades(low, high, True)()


def normal_quantile(p):
    if p > 0.5:
        return -normal_quantile(1 - p)
    return m.findroot(lambda z: m.log(m.ncdf(z) / p), -m.sqrt(-1.6 * m.log(4 * p * (1 - p))))


SMALL = decades(-20, 0, True)
ANGLES = [SMALL, between(-10, 10), decades(1, 300, True), lambda: float(m.pi / 2 * rng.randrange(1, 10**8))]
LOGS = [decades(-320, 308), between(0.3, 3), near(1)]
ARCS = [SMALL, between(-1, 1), lambda: 1 - decades(-16, 0)()]
FUNCTIONS = {
    "exp": (m.exp, [SMALL, between(-5, 5), between(-745, 709)]),
    "expm1": (m.expm1, [SMALL, between(-2, 2), between(-50, 709)]),
    "log": (m.log, LOGS),
    "log2": (lambda x: m.log(x, 2), LOGS),
    "log10": (m.log10, LOGS),
    "log1p": (m.log1p, [SMALL, between(-1, 3), decades(0, 300)]),
    "sin": (m.sin, ANGLES),
    "cos": (m.cos, ANGLES),
    "tan": (m.tan, ANGLES),
    "asin": (m.asin, ARCS),
    "acos": (m.acos, ARCS),
    "atan": (m.atan, [between(-3, 3), decades(-20, 20, True)]),
    "sinh": (m.sinh, [SMALL, between(-3, 3), between(-710, 710)]),
    "cosh": (m.cosh, [SMALL, between(-3, 3), between(-710, 710)]),
    "tanh": (m.tanh, [SMALL, between(-2, 2), between(-25, 25)]),
    "erf": (m.erf, [SMALL, between(-2, 2), between(-7, 7)]),
    "erfc": (m.erfc, [SMALL, between(-2, 2), between(-6, 27)]),
    "gamma": (m.gamma, [SMALL, between(0, 5), between(0, 171), between(-30, 0)]),
    "lgamma": (m.loggamma, [decades(-20, 20), between(0, 15), near(1), near(2)]),
    "normal_cdf": (m.ncdf, [between(-3, 3), between(-38, 9)]),
    "normal_log_cdf": (lambda z: m.log(m.ncdf(z)) if z < 0 else m.log1p(-m.ncdf(-z)), [between(-3, 3), between(-99, 37)]),
    "normal_quantile": (normal_quantile, [between(0, 1), near(0.5), decades(-20, -1), decades(-307, -20)]),
    "pow": (m.power, [(between(0, 3), between(-10, 10)), (between(0.5, 2), between(-1000, 1000)),
                      (decades(-300, 300), between(-1, 1)), (near(1, -9, -8), between(-1e10, 1e10))]),
    "atan2": (m.atan2, [(between(-1, 1), between(-1, 1)), (decades(-150, 150, True), decades(-150, 150, True))]),
    "lbeta": (lambda a, b: m.log(m.beta(a, b)), [(decades(0.3, 9), decades(0.3, 9)), (decades(-9, -1), decades(-9, 0))]),
}


def function_rows():
    """Each exact value is a double, and the rest as a multiple of that double."""
    yield "function\tx\ty\tvalue\trest"
    for name, (function, ranges) in FUNCTIONS.items():
        for draws in ranges:
            for _ in range(ROWS):
                arguments = [draw() for draw in (draws if isinstance(draws, tuple) else [draws])]
                with m.workdps(400 if name in ("sin", "cos", "tan") else 60):
                    exact = function(*map(mpf, arguments))
                    rest = float(exact / float(exact) - 1) if float(exact) else 0
                yield f"{name}\t{arguments[0]!r}\t{(arguments + [0])[1]!r}\t{float(exact)!r}\t{rest:.3g}"


# A distribution is three functions: its density, its lower tail and its upper tail.
def symmetric(density, lower, location=0, scale=1):
    return (lambda x: density((x - location) / scale) / scale,
            lambda x: lower((x - location) / scale), lambda x: lower((location - x) / scale))


def by_hazard(hazard):
    return (lambda x: m.diff(hazard, x, h=x * mpf(10)**-40) * m.exp(-hazard(x)),
            lambda x: -m.expm1(-hazard(x)), lambda x: m.exp(-hazard(x)))


def normal(mean, sd):
    return symmetric(m.npdf, m.ncdf, mean, sd)


def series_total(first, ratio):
    total = term = first
    k = 0
    while term > total * mpf(10)**-m.mp.dps:
        term *= ratio(k)
        total += term
        k += 1
    return total


def lower_gamma(a, x):
    return series_total(m.exp(a * m.log(x) - x - m.loggamma(a + 1)), lambda k: x / (a + k + 1))


def lower_beta(a, b, x):
    if x * (a + b + 2) > a + 1:
        return 1 - lower_beta(b, a, 1 - x)
    return series_total(x**a * (1 - x)**b / (a * m.beta(a, b)), lambda k: x * (a + b + k) / (a + 1 + k))


def gamma(a, rate):
    a = mpf(a)
    return (lambda x: rate * m.exp((a - 1) * m.log(rate * x) - rate * x - m.loggamma(a)),
            lambda x: lower_gamma(a, rate * x), lambda x: 1 - lower_gamma(a, rate * x))


def beta(a, b):
    a, b = mpf(a), mpf(b)
    return (lambda x: x**(a - 1) * (1 - x)**(b - 1) / m.beta(a, b),
            lambda x: lower_beta(a, b, x), lambda x: lower_beta(b, a, 1 - x))


def student(df, location=0, scale=1):
    df = mpf(df)

    def lower(z):
        tail = lower_beta(df / 2, mpf(0.5), df / (df + z * z)) / 2
        return tail if z < 0 else 1 - tail
    return symmetric(lambda z: (1 + z * z / df)**(-(df + 1) / 2) / m.sqrt(df) / m.beta(df / 2, 0.5), lower, location, scale)


def poisson(mean):
    mean = mpf(mean)
    return (lambda k: mean**k * m.exp(-mean) / m.factorial(k),
            lambda k: 1 - lower_gamma(k + 1, mean), lambda k: lower_gamma(k + 1, mean))


def binomial(size, p):
    p = mpf(p)
    return (lambda k: m.binomial(size, k) * p**k * (1 - p)**(size - k),
            lambda k: lower_beta(size - k, k + 1, 1 - p), lambda k: lower_beta(k + 1, size - k, p))


def truncated(whole, below, most):
    density, _, upper = whole

    def between_points(start, end):
        return upper(mpf(start)) - (upper(mpf(end)) if end < m.inf else 0)
    return (lambda x: density(x) / between_points(below, most),
            lambda x: between_points(below, x) / between_points(below, most),
            lambda x: between_points(x, most) / between_points(below, most))


def mixture(weight, first, second):
    return tuple(lambda x, f=f, g=g: mpf(weight) * f(x) + (1 - mpf(weight)) * g(x) for f, g in zip(first, second))


DISTRIBUTIONS = [
    ("uniform(-1, 3)", (lambda x: 0.25, lambda x: (x + 1) / 4, lambda x: (3 - x) / 4), [-0.99, 0.5, 2.999]),
    ("normal(2, 3)", normal(2, 3), [-100, -10, 1, 2.5, 30, 110]),
    ("lognormal(1, 0.5)", (lambda x: m.npdf(m.log(x), 1, 0.5) / x, lambda x: m.ncdf(m.log(x), 1, 0.5),
                           lambda x: m.ncdf(-m.log(x), -1, 0.5)), [1e-6, 1, 4, 1e7]),
    ("exponential(4)", by_hazard(lambda x: 4 * x), [1e-200, 0.1, 1, 150]),
    ("weibull(1.5, 2)", by_hazard(lambda x: (x / 2)**1.5), [1e-100, 0.5, 3, 120]),
    ("pareto(2, 9)", by_hazard(lambda x: 9 * m.log(x / 2)), [2.001, 3, 1e30]),
    ("gamma(0.01, 1)", gamma(0.01, 1), [1e-250, 1e-9, 0.5, 2, 500]),
    ("gamma(2.5, 2)", gamma(2.5, 2), [1e-100, 0.3, 1.7, 1.8, 300]),
    ("gamma(80, scale=0.5)", gamma(80, 2), [0.1, 30, 40, 41, 300]),
    ("gamma(1e6, 1)", gamma(1e6, 1), [970000, 999000, 1000100, 1030000]),
    ("chi_squared(7)", gamma(3.5, 0.5), [1e-50, 5, 20, 1000]),
    ("beta(0.1, 0.1)", beta(0.1, 0.1), [1e-250, 0.2, 0.7, 0.999999]),
    ("beta(2, 50)", beta(2, 50), [1e-100, 0.02, 0.1, 0.999]),
    ("beta(3e5, 1e5)", beta(3e5, 1e5), [0.73, 0.7495, 0.751, 0.77]),
    ("student_t(1)", student(1), [-1e100, -3, 0.01, 1e12]),
    ("student_t(4.5, 1, 2)", student(4.5, 1, 2), [-1e40, -2, 1.000000001, 1.5, 900]),
    ("student_t(1e5)", student(1e5), [-30, -1, 0.2, 8]),
    ("cauchy(1, 2)", student(1, 1, 2), [-1e100, -3, 1.5, 1e12]),
    ("laplace(1, 2)", symmetric(lambda z: m.exp(-abs(z)) / 2, lambda z: m.exp(z) / 2 if z < 0 else 1 - m.exp(-z) / 2, 1, 2),
     [-1200, 0.5, 1.5, 900]),
    ("logistic(1, 2)", symmetric(lambda z: m.sech(z / 2)**2 / 4, lambda z: 1 / (1 + m.exp(-z)), 1, 2), [-1200, 0.5, 1.5, 900]),
    ("gumbel(0, 1)", (lambda z: m.exp(-z - m.exp(-z)), lambda z: m.exp(-m.exp(-z)), lambda z: -m.expm1(-m.exp(-z))),
     [-6, 0.1, 3, 600]),
    ("triangular(0, 1, 4)", (lambda x: min(x / 2, (4 - x) / 6), lambda x: x * x / 4 if x < 1 else 1 - (4 - x)**2 / 12,
                             lambda x: 1 - x * x / 4 if x < 1 else (4 - x)**2 / 12), [1e-100, 0.5, 1, 3.999]),
    ("poisson(3)", poisson(3), [0, 2, 7, 150]),
    ("poisson(5e5)", poisson(5e5), [480000, 500000, 501000, 520000]),
    ("binomial(40, 0.3)", binomial(40, 0.3), [0, 12, 20, 39]),
    ("binomial(1e6, 0.3)", binomial(10**6, 0.3), [290000, 300000, 300500, 315000]),
    ("geometric(0.25)", (lambda k: mpf(0.75)**(k - 1) / 4, lambda k: 1 - mpf(0.75)**k, lambda k: mpf(0.75)**k), [1, 2, 9, 2000]),
    ("discrete_uniform(1, 6)", (lambda k: mpf(1) / 6, lambda k: k / 6, lambda k: 1 - k / 6), [1, 2, 3, 4, 5]),
    ("truncated(normal(0, 1), 10, 11)", truncated(normal(0, 1), 10, 11), [10.01, 10.3, 10.9]),
    ("truncated(normal(0, 1), 40, inf)", truncated(normal(0, 1), 40, m.inf), [40.01, 41, 50]),
    ("truncated(normal(0, 1), -11, 1)", truncated(normal(0, 1), -11, 1), [-10, -1, 0.9]),
    ("truncated(gamma(2, 1), 5, 900)", truncated(gamma(2, 1), 5, 900), [5.1, 8, 600]),
    ("truncated(poisson(3), 1, inf)", truncated(poisson(3), 0, m.inf), [1, 2, 30]),
    ("mixture([0.75, 0.25], normal(0, 1), normal(10, 5))", mixture(0.75, normal(0, 1), normal(10, 5)), [-150, 0.5, 4, 170]),
    ("mixture([0.75, 0.25], poisson(1), poisson(20))", mixture(0.75, poisson(1), poisson(20)), [0, 3, 19, 150]),
]


def distribution_rows():
    yield "distribution\tx\tpdf\tcdf\tccdf"
    with m.workdps(420):
        for name, functions, points in DISTRIBUTIONS:
            for x in points:
                yield "\t".join([name, repr(x)] + [repr(float(function(mpf(x)))) for function in functions])


(TESTS / "Numerics" / "functions.tsv").write_text("\n".join(function_rows()) + "\n")
(TESTS / "Formulas" / "distributions.tsv").write_text("\n".join(distribution_rows()) + "\n")
