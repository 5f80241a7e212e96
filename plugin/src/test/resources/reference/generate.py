"""Writes extreme-rules.csv, hard-prefactors.csv, long.csv and functions.csv. It needs mpmath and SciPy."""
import csv
from fractions import Fraction
from pathlib import Path

import mpmath
from mpmath import beta, erfc, exp, gamma, gammainc, log, mp, mpf, nstr, pi, sqrt
from scipy.linalg import eigvalsh_tridiagonal

mp.dps = 150


def exact(text):
    return mpf(Fraction(text).numerator) / Fraction(text).denominator


def write(name, header, rows):
    with open(Path(__file__).with_name(name), "w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(), *rows])


def points(n, alpha):
    a = exact(alpha)
    guesses = eigvalsh_tridiagonal([float(2 * k + a + 1) for k in range(n)],
                                   [float(sqrt(k * (k + a))) for k in range(1, n)])
    for i in sorted({0, 1, n // 5, n // 3, n // 2, n - 2, n - 1} & set(range(n))):
        x = mpf(guesses[i])
        for _ in range(12):
            previous, value = 0, mpf(1)
            for k in range(n):
                previous, value = value, ((2 * k + 1 + a - x) * value - (k + a) * previous) / (k + 1)
            slope = (n * value - (n + a) * previous) / x
            x -= value / slope
        w = gamma(n + a + 1) / gamma(n + 1) / (x * slope**2)
        yield [n, alpha, i] + [nstr(y, 30) for y in (x, w, w * exp(x) * x**-a)]


def power(k, distribution):
    """The mean of eta^k."""
    width = exact(distribution.split("=")[1]) if "=" in distribution else mpf(1)
    if distribution.startswith("lognormal"):
        return exp(k * (k - 1) * (3 * log(width))**2 / 2)
    return gamma(width + k) / gamma(width) / width**k


def prefactors():
    for a, distribution in [("-0.8", "exponential"), ("-0.999", "exponential"), ("12.5", "exponential"),
                            ("-0.04", "gamma shape=0.05"), ("1/3", "gamma shape=1e6"),
                            ("-3", "lognormal sigmaG=2.5"), ("1/2", "lognormal sigmaG=1.0001")]:
        yield f"(v*v1)^({a})", distribution, "", power(exact(a), distribution)**2 / 2
        yield f"(v*v1)^({a})", distribution, 2, power(exact(a) + 1, distribution)**2
    for factor in ("1e-40", "1e40"):
        yield factor + "*max(v,v1)", "exponential", "", exact(factor) * 3 / 4
    for a in ("-0.5", "-0.95", "0.1"):
        yield f"abs(v-v1)^({a})", "exponential", "", gamma(1 + exact(a)) / 2
    for k in ("-0.99", "1e-9", "0.999999999999", "1.000000000001", "7/3", "100"):
        yield "1", "exponential", k, (exact(k) - 1) * gamma(exact(k) + 1) / 2
    yield "(v+v1)^-1.99", "exponential", "", gamma(exact("0.01")) / 2
    yield "abs(log(v)-log(v1))", "exponential", "", log(2)
    yield "(v+1)*(v1+1)-v-v1-1", "gamma shape=3", "", mpf(1) / 2
    yield "(v*v1)^pi", "exponential", "", gamma(1 + pi)**2 / 2
    yield "abs(min(v,v1)/(v+v1)-0.1)^-0.75", "exponential", "", 4 * (exact("0.1")**0.25 + exact("0.4")**0.25)
    yield "if(max(v/v1,v1/v)>1e30,1,0)", "exponential", "", 1 / (1 + exact("1e30"))
    yield "if(max(v/v1,v1/v)>7,1,0)", "lognormal sigmaG=1.1", "", erfc(log(7) / (6 * log(exact("1.1")))) / 2
    yield "(4*v*v1/(v+v1)^2)^5000", "exponential", "", 4**5000 * beta(5001, 5001) / 2


def long_average(distribution, u):
    edge = 4 * pi / 3 * exact("50e-6")**3 / u
    width = exact(distribution.split("=")[1])
    if distribution.startswith("lognormal"):
        s = 3 * log(width)
        shares = [erfc(((k - 0.5) * s * s - log(edge)) / (s * sqrt(2))) / 2 for k in range(3)]
    else:
        shares = [gammainc(width + k, 0, width * edge, regularized=True) for k in range(3)]
    below = [share * power(k, distribution) * u**k for k, share in enumerate(shares)]
    return exact("9.44e15") * below[2] * below[0] + 5780 * (u - below[1] * below[0])


write("extreme-rules.csv", "order alpha index node weight scaled_weight",
      [row for n in (2, 3, 187, 1500) for alpha in ("-0.999999999999", "-15/16", "1e-20", "170")
       for row in points(n, alpha)])
write("hard-prefactors.csv", "kernel distribution moment prefactor",
      [[*row[:3], nstr(row[3], 30)] for row in prefactors()])
write("long.csv", "distribution mean_volume average_kernel",
      [[distribution, u, nstr(long_average(distribution, exact(u)), 20)]
       for distribution in ("gamma shape=1", "gamma shape=4", "lognormal sigmaG=1.4")
       for u in ("1e-16", "1e-13", "2e-12")])
write("functions.csv", "expression value",
      [[f"{name}({x})", nstr(getattr(mpmath, name)(exact(x)), 36)]
       for name in "erf erfc tanh sinh cosh sin cos atan log10 log1p expm1".split()
       for x in ("1e-25", "0.3", "0.999", "2.5", "7", "26", "-0.7", "-6")
       if not (name.startswith("log") and exact(x) < (0 if name == "log10" else -1))]
      + [[f"{name}({x})", nstr(function(exact(x)), 36)]
         for name, function in (("lgamma", mpmath.loggamma), ("gamma", gamma))
         for x in ("1e-25", "0.3", "2.5", "26", "150.5")])
