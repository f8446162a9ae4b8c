"""Proves a bit trick for all pairs of words, and finds a counterexample to a wrong one.

Usage: python examples/bit_tricks.py [WIDTH]
"""

import argparse

import pybiddy


def main() -> None:
    parser = argparse.ArgumentParser(description="Checks two ways to average unsigned words.")
    parser.add_argument("width", type=int, nargs="?", default=32)
    width = parser.parse_args().width
    if width < 1:
        parser.error("width must be at least 1")

    x, y = pybiddy.Manager().declare_vectors("x", "y", width=width)
    # With one more bit the sum cannot overflow.
    average = ((x.resize(width + 1) + y.resize(width + 1)) >> 1).resize(width)
    tricks = {"(x & y) + ((x ^ y) >> 1)": (x & y) + ((x ^ y) >> 1), "(x + y) >> 1": (x + y) >> 1}
    for text, trick in tricks.items():
        model = (trick != average).pick(over=[x, y])
        if model is None:
            print(f"{text} is the average of all {4**width} pairs")
        else:
            print(f"{text} is wrong for {model}: {trick(model)}, not {average(model)}")


if __name__ == "__main__":
    main()
